import loaders from './loaders.cjs';

/** What the first bytes of a file say that it is. */
export async function signatureOf(file: Blob): Promise<{ readonly ext: string; readonly mime: string } | undefined> {
  return loaders
    .fileType()
    .fileTypeFromBlob(file)
    .catch(() => undefined);
}

/** The media types that `signatureOf` can give. Synchronous, so that a rule can check its own when it is built. */
export const signedTypes = (): Iterable<string> => loaders.fileType().supportedMimeTypes;

export const loadImageSize = async () => (await import('image-size')).imageSize;
