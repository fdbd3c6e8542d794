const PAGE = '#page=';
/** Browsers drop control characters from an address, so one that holds any may not be what it seems. */
const LINK =
  /^(?:[Hh][Tt]{2}[Pp][Ss]?:\/\/[^\s/\\?#\p{Cc}]|[Mm][Aa][Ii][Ll][Tt][Oo]:[^\s\p{Cc}]|#page=\P{Cc})\P{Cc}*$/u;

/** Whether a value can be a link: a web address, a mail address, or a page of the diagram. */
export function isLink(value: unknown): value is string {
  return typeof value === 'string' && LINK.test(value);
}

/** The id of the page that a link leads to; undefined for any other link. */
export function linkedPage(link: string | null | undefined): string | undefined {
  return link?.startsWith(PAGE) ? link.slice(PAGE.length) : undefined;
}
