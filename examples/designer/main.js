// The designer fills the page, so the wheel has nothing else to scroll.
document.querySelector('diagram-designer').surface.wheel = 'always';
