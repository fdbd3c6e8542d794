const designer = document.querySelector('diagram-designer');

// The designer fills the page, so the wheel has nothing else to scroll.
designer.surface.wheel = 'always';

// Lucide has the ISC licence. It is fetched only when someone chooses it under More shapes.
designer.shapeSets = [{ name: 'Lucide icons', src: '../../node_modules/@iconify-json/lucide/icons.json' }];

// Shortcuts and pasting work from the start, with no click first.
designer.updateComplete.then(() => document.activeElement === document.body && designer.focus());
