import { html, type TemplateResult } from 'lit';
import type { ItemRecord } from '../../core.js';
import type { Shell } from '../shell.js';

function dataUrlOf(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

/** Puts a picture from a file into the node's style, so that it is saved with the diagram. */
export function pictureButton({ text, work, surface }: Shell, { id }: ItemRecord): TemplateResult {
  const { diagram } = surface;
  const picked = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    const [file] = input.files!;
    input.value = '';
    if (!file) return;
    void work(text('open.busy', 'Opening'), async () => {
      if (!file.type.startsWith('image/'))
        throw new Error(text('picture.wrong-format', '"{name}" is not a picture.', { name: file.name }));
      const image = await dataUrlOf(file);
      surface.edit(() => diagram.update(id, { style: { ...diagram.get(id)?.style, image } }));
    });
  };
  return html`<button
      class="text"
      @click=${({ target }: Event) => ((target as Element).nextElementSibling as HTMLElement).click()}
    >
      ${text('picture.choose', 'Choose a picture')}
    </button>
    <input type="file" hidden accept="image/*" @change=${picked} />`;
}
