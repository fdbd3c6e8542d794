import { registerElements } from './elements.js';

export * from './core.js';
export * from './elements.js';
export * from './store/index.js';
export * from './xml.js';

try {
  registerElements();
} catch (error) {
  // A tag is taken. The library still loads, so that the page can follow the message and register under a prefix.
  console.error(error);
}
