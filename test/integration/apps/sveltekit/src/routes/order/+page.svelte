<script>
import 'fieldloom/browser';
import Form from './Form.svelte';

const { data, form } = $props();
</script>

<svelte:head><title>Order</title></svelte:head>

<main>
  <h1>Order</h1>
  {#if form?.saved}
    <output>{JSON.stringify(form.saved)}</output>
  {:else}
    <Form view={form?.view ?? data.view} />
  {/if}
</main>
