<script lang="ts">
  const { label }: { label: string } = $props();
  let votes = $state(0);
</script>

<button title="Vote for {label}" onclick={() => votes++}>Votes: {votes}</button>
