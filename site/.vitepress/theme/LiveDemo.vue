<script setup>
import { useData } from 'vitepress';
import { onBeforeUnmount, onMounted, ref, watch } from 'vue';
import { pageFor } from './frame.js';

const PAUSE_MS = 500;

/** Both are URI-encoded, so that neither Markdown nor Vue reads anything into them. */
const props = defineProps({ hint: String, code: String });
const original = decodeURIComponent(props.code);

const { isDark } = useData();
const scheme = () => (isDark.value ? 'dark' : 'light');
const [frame, host] = [ref(), ref()];
const [page, runs, error] = [ref(''), ref(0), ref('')];
// The designer needs the whole width to show its panels.
const stacked = original.includes('<diagram-designer');
let editor, timer;

/** Each run gets a new frame, so that nothing is left of the last one and the browser's history stays as it is. */
function run(code) {
  clearTimeout(timer);
  error.value = '';
  page.value = pageFor(code, scheme());
  runs.value++;
}

function runAfterPause(code) {
  clearTimeout(timer);
  timer = setTimeout(run, PAUSE_MS, code);
}

function reset() {
  editor?.replace(original);
  run(original);
}

function followScheme() {
  frame.value?.contentDocument?.documentElement?.style.setProperty('color-scheme', scheme());
}

watch(isDark, followScheme);
onMounted(async () => {
  run(original);
  const { createEditor } = await import('./editor.js');
  if (host.value) editor = createEditor(host.value, original, { onChange: runAfterPause, onRun: run });
});
onBeforeUnmount(() => {
  clearTimeout(timer);
  editor?.destroy();
});
</script>

<template>
  <section class="demo" :class="{ stacked }" aria-label="Live demo">
    <div class="bar">
      <span>{{ decodeURIComponent(hint) }}</span>
      <button type="button" @click="reset">Reset</button>
    </div>
    <div class="result">
      <iframe
        v-if="page"
        ref="frame"
        :key="runs"
        :srcdoc="page"
        title="Result of the demo"
        @load="followScheme"
        @demo-error="error ||= $event.detail"
      ></iframe>
      <div v-if="error" class="error" role="alert">{{ error }}</div>
    </div>
    <div class="code">
      <div class="caption">Edit the code: it runs as you pause.</div>
      <div ref="host" class="editor"></div>
    </div>
  </section>
</template>

<style scoped>
.demo {
  --code-size: 12px;
  display: grid;
  grid-template: auto 380px 260px / minmax(0, 1fr);
  margin: 20px 0 28px;
  overflow: hidden;
  border: 1px solid var(--vp-c-divider);
  border-radius: 10px;
}
.demo.stacked {
  grid-template-rows: auto 560px 170px;
}
@media (min-width: 1100px) {
  .demo:not(.stacked) {
    grid-template: auto 440px / minmax(0, 1fr) minmax(0, 1fr);
  }
}
/* A phone zooms in on a field whose text is smaller. */
@media (pointer: coarse) {
  @supports (-webkit-touch-callout: none) {
    .demo {
      --code-size: 16px;
    }
  }
}
.bar {
  display: flex;
  grid-column: 1 / -1;
  gap: 12px;
  align-items: center;
  justify-content: space-between;
  padding: 6px 6px 6px 14px;
  border-bottom: 1px solid var(--vp-c-divider);
  font-size: 14px;
  line-height: 1.4;
}
button {
  padding: 6px 12px;
  border-radius: 6px;
  color: var(--vp-c-brand-1);
  font-size: inherit;
  font-weight: 600;
}
button:hover {
  background: var(--vp-c-bg-soft);
}
.result {
  position: relative;
}
iframe {
  position: absolute;
  width: 100%;
  height: 100%;
  border: 0;
}
.error {
  position: absolute;
  inset: auto 0 0;
  padding: 8px 14px;
  background: light-dark(#fee2e2, #501c1c);
  font-size: 13px;
  line-height: 1.4;
}
.code {
  display: flex;
  flex-direction: column;
  min-height: 0;
  background: var(--vp-c-bg-alt);
  box-shadow: -1px -1px var(--vp-c-divider);
  z-index: 0;
}
.caption {
  padding: 4px 12px 0;
  color: var(--vp-c-text-2);
  font-size: 12px;
}
.editor {
  flex: 1;
  min-height: 0;
}
</style>
