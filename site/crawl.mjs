/**
 * Runs in a page of the site. Follows every link and source from `start` with the browser's own parser, and never asks
 * another host. Resolves to the paths that it `reached`, and the links that are `broken`: with no file, with no such
 * anchor, or a picture or script from elsewhere.
 */
export async function crawl(start) {
  const files = new Map();
  async function load(path) {
    const response = await fetch(path);
    const text = await response.text();
    const isPage = response.headers.get('content-type')?.includes('html');
    return { ok: response.ok, page: isPage && new DOMParser().parseFromString(text, 'text/html') };
  }

  const broken = [];
  // The list grows as pages are read.
  const links = [{ url: new URL(start, location.href), from: 'the start' }];
  for (const { url, from } of links) {
    const isNew = !files.has(url.pathname);
    if (isNew) files.set(url.pathname, await load(url.pathname));
    const { ok, page } = files.get(url.pathname);
    if (!ok || (page && url.hash && !page.getElementById(decodeURIComponent(url.hash.slice(1))))) {
      broken.push(`${url.pathname}${url.hash} on ${from}`);
    }
    if (!isNew || !page) continue;
    for (const element of page.querySelectorAll('[href], [src]')) {
      const next = new URL(element.getAttribute('href') ?? element.getAttribute('src'), url);
      if (next.origin === location.origin) links.push({ url: next, from: url.pathname });
      else if (element.localName !== 'a' && next.protocol !== 'data:') broken.push(`${next} on ${url.pathname}`);
    }
  }
  return { reached: [...files.keys()], broken };
}
