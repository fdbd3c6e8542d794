const { defineNodeType } = DiagramSurface;

// A picture with its label below. The two types that follow build on it.
defineNodeType({
  name: 'device',
  shape: 'Image',
  width: 96,
  height: 96,
  style: { labelPlacement: 'below' },
  connectionPointCounts: { bottom: 0 },
  tool: false,
});

defineNodeType({
  name: 'camera',
  extends: 'device',
  label: 'Camera',
  icon: { image: 'camera.svg' },
  style: { image: 'camera.svg' },
  data: { resolution: '1080p', nightVision: true },
  dialog: document.querySelector('#camera-settings'),
});

defineNodeType({
  name: 'storage',
  extends: 'device',
  label: 'Storage',
  icon: { image: 'storage.svg' },
  style: { image: 'storage.svg' },
  data: { folder: '/recordings', daysToKeep: 30, encrypted: false },
  // Generated from the fields of the data.
  dialog: true,
  rules: { canStart: false },
});
