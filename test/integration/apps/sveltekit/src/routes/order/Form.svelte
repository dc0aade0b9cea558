<script>
const { view } = $props();
const childrenOf = (group) => group.rows ?? group.order?.map((key) => group.fields[key]) ?? [];
const digestsIn = (node) => (node.digests ?? '') + childrenOf(node).map(digestsIn).join('');
const isChosen = (field, choice) => [field.value].flat().includes(choice.value);
const choicesOf = (field) => view.choices[field.choices].flatMap((group) => group.choices);
</script>

{#snippet hidden(markers = [])}
  {#each markers as marker}<input type="hidden" {...marker} />{/each}
{/snippet}

{#snippet button(button)}
  {#if button}<button {...button.attributes}>{button.label}</button>{/if}
{/snippet}

{#snippet notes({ id, hint, errors, notice })}
  {#if hint}<p id="{id}--hint">{hint}</p>{/if}
  {#if errors.length}<p id="{id}--error">{errors.join(' ')}</p>{/if}
  {#if notice}<p id="{id}--notice">{notice.text}{@render hidden(notice.markers)}</p>{/if}
{/snippet}

{#snippet element(field)}
  {@const { kind, id, label, value, attributes } = field}
  {@render hidden(field.markers)}
  {#if kind === 'button'}{@render button(field)}
  {:else if kind === 'hidden'}<input {...attributes} {value} />
  {:else if kind === 'boxes'}
    <fieldset {...field.fieldset}>
      <legend>{label}</legend>
      {@render notes(field)}
      {#each choicesOf(field) as choice}
        <label>
          <input {...attributes} {...choice.attributes} id={id + choice.suffix} value={choice.value} checked={isChosen(field, choice)} />
          {choice.label}
        </label>
      {/each}
    </fieldset>
  {:else}
    <div hidden={kind === 'honeypot'}>
      <label for={id}>{label}</label>
      {@render notes(field)}
      {#if kind === 'select'}
        <select {...attributes}>
          {#each choicesOf(field) as choice}
            <option {...choice.attributes} value={choice.value} selected={isChosen(field, choice)}>{choice.label}</option>
          {/each}
        </select>
      {:else if kind === 'textarea'}<textarea {...attributes} {value}></textarea>
      {:else if kind === 'checkbox'}<input {...attributes} checked={value === '1'} />
      {:else}<input {...attributes} {value} />{/if}
    </div>
  {/if}
{/snippet}

{#snippet any(field)}
  {@const { row, when } = field}
  <div {...row?.attributes} data-fl-when={when?.name} data-fl-is={when && JSON.stringify(when.is)}>
    {@render hidden(row?.markers)}
    {#if 'value' in field}{@render element(field)}
    {:else}
      <fieldset {...field.attributes}>
        <legend {...field.labelAttributes}>
          {row?.heading.replace('{number}', row.number).split('{label}').join(field.label) ?? field.label}
        </legend>
        {@render notes(field)}
        {@render hidden(field.markers)}
        {@render button(field.enter)}
        {#each childrenOf(field) as child (child.key)}{@render any(child)}{/each}
        {@render button(field.add)}
      </fieldset>
    {/if}
    {#each row?.buttons ?? [] as each}{@render button(each)}{/each}
  </div>
{/snippet}

<form {...view.attributes}>
  {@render hidden(view.markers)}
  {#if view.summary.items.length}
    <div id={view.summary.id} role="alert">
      <h2>{view.summary.title}</h2>
      {#each view.summary.items as { text, target }}<p><a href={target && `#${target}`}>{text}</a></p>{/each}
    </div>
  {/if}
  {#each childrenOf(view) as field (field.key)}{@render any(field)}{/each}
  {#if view.digests}
    {@render hidden([{ ...view.digests, value: view.digests.value + childrenOf(view).map(digestsIn).join('') }])}
  {/if}
</form>
