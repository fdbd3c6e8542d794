export { readDiagram } from './formats/read-diagram.js';
export { DiagramXmlSerializer } from './formats/xml/serializer.js';
