export { readDiagram, readDiagramAsync } from './formats/read-diagram.js';
export { readPages, type PagesRead, type PageWarning, type ReadPagesOptions } from './formats/read-pages.js';
export type { FileInput } from './formats/text/decode.js';
export { isMermaid } from './formats/text/is-mermaid.js';
export { XmlElement } from './formats/xml/element.js';
export type { DataLoader } from './formats/xml/read-item.js';
export { DiagramXmlSerializer, type DataSaver, type XmlSerializerOptions } from './formats/xml/serializer.js';
