import type { OverlayElement, OverlayShape } from '../../editor/extension.js';
import type { HandleTemplate } from './overlay.js';

// What a page gives the overlay to draw is checked here, so that a mistake in it cannot stop a frame.

const failed = new WeakSet<object>();

export function checkOverlay<Overlay extends OverlayShape | OverlayElement>(overlay: Overlay): Overlay {
  const isPoint = (point: { x: number; y: number } | undefined): boolean =>
    Number.isFinite(point?.x) && Number.isFinite(point?.y);
  const fine =
    'path' in overlay
      ? typeof overlay.path === 'string' || overlay.path.every(isPoint)
      : overlay.element instanceof HTMLElement && isPoint(overlay.at);
  if (!fine) throw new TypeError('An overlay needs a path of points or path data, or an element and a point `at`.');
  return overlay;
}

/** The template for a kind of handle: from the surface's property, or from its `<template data-handle>` child. */
export function handleTemplateOf(
  surface: Element & { readonly handleTemplates: Readonly<Record<string, HandleTemplate>> | undefined },
  kind: string,
  errors: { reportError(error: unknown): void },
): HandleTemplate | undefined {
  const given = surface.handleTemplates?.[kind];
  if (typeof given !== 'function') {
    return (
      given ??
      surface.querySelector<HTMLTemplateElement>(`:scope > template[data-handle="${CSS.escape(kind)}"]`) ??
      undefined
    );
  }
  if (failed.has(given)) return undefined;
  return (handle) => {
    try {
      return failed.has(given) ? undefined : given(handle);
    } catch (error) {
      failed.add(given);
      return errors.reportError(error);
    }
  };
}
