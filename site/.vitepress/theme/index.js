import Theme from 'vitepress/theme-without-fonts';
import LiveDemo from './LiveDemo.vue';
import './style.css';

export default {
  extends: Theme,
  enhanceApp: ({ app }) => void app.component('LiveDemo', LiveDemo),
};
