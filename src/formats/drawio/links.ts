import { isLink, linkedPage } from '../../records/links.js';

const PAGE = 'data:page/id,';

/** A draw.io link as ours. Null for those that run actions or scripts. */
export function linkOf(address: string | undefined): string | null {
  const link = address?.startsWith(PAGE) ? `#page=${address.slice(PAGE.length)}` : address?.trim();
  return isLink(link) ? link : null;
}

/** Our link as draw.io's. */
export function addressOf(link: string): string {
  const page = linkedPage(link);
  return page === undefined ? link : PAGE + page;
}
