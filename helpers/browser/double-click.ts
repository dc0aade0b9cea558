/** In milliseconds. A page cannot tell when a post has ended in a download or was stopped, so time must decide. */
const DOUBLE_CLICK = 1000;

let last: { readonly by: EventTarget | null; readonly at: number } | undefined;

/** Whether the same button has sent its form a moment ago. If not, this is noted as the last time. */
export function isDoubleClick({ submitter, target, timeStamp }: SubmitEvent): boolean {
  const by = submitter ?? target;
  if (last?.by === by && timeStamp - last.at < DOUBLE_CLICK) return true;
  last = { by, at: timeStamp };
  return false;
}

/** After an edit or an answer, the next submit is meant. */
export function allowSubmit(): void {
  last = undefined;
}
