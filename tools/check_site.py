"""Check the built manual: every page has its own title and text, and every internal link leads somewhere."""

from __future__ import annotations

import re
import sys
from collections import Counter
from collections.abc import Iterator
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

_TITLE = re.compile(r"^(\S.*)\n={3,}$", re.MULTILINE)
_LEAST_WORDS = 10


class Page(HTMLParser):
    """The heading, the text, the anchors and the links of a built page."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.heading = self.text = ""
        self.anchors: set[str] = set()
        self.links: list[str] = []
        self._open: Counter[str] = Counter()
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag: str, attributes: list[tuple[str, str | None]]) -> None:
        self._open[tag] += 1
        for name, value in attributes:
            if value and name == "id":
                self.anchors.add(value)
            elif value and name in ("href", "src"):
                self.links.append(value)

    def handle_endtag(self, tag: str) -> None:
        self._open[tag] -= 1

    def handle_data(self, data: str) -> None:
        if self._open["h1"]:
            self.heading += data
        elif self._open["article"]:
            self.text += data


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text)


def faults_of_pages(source: Path, site: Path, pages: dict[Path, Page]) -> Iterator[str]:
    """Yield a line for each source file whose page is missing, or is not its own."""
    titles: set[str] = set()
    for path in sorted(source.rglob("*.rst")):
        page = pages.get(site / path.relative_to(source).with_suffix(".html"))
        title = _TITLE.search(path.read_text(encoding="utf-8"))
        if page is None:
            yield f"{path} has no page"
        elif title and _letters(title[1]) != _letters(page.heading):
            yield f"the page of {path} lacks its title"
        elif len(page.text.split()) < _LEAST_WORDS:
            yield f"the page of {path} has no text"
        elif page.heading in titles:
            yield f"the page of {path} has the title of another"
        else:
            titles.add(page.heading)


def faults_of_links(pages: dict[Path, Page]) -> Iterator[str]:
    """Yield a line for each link within the site that leads nowhere."""
    for path, page in pages.items():
        for link in page.links:
            parts = urlsplit(link)
            if parts.scheme or parts.netloc:
                continue
            target = (path.parent / unquote(parts.path)).resolve() if parts.path else path
            lacks_anchor = parts.fragment and target in pages and unquote(parts.fragment) not in pages[target].anchors
            if not target.exists() or lacks_anchor:
                yield f"{path} links to {link}, which is not there"


def faults(source: Path, site: Path) -> list[str]:
    """Return all that is wrong with a site."""
    site = site.resolve()
    pages = {path: Page(path) for path in site.rglob("*.html") if not path.relative_to(site).parts[0].startswith("_")}
    return [*faults_of_pages(source, site, pages), *faults_of_links(pages)]


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]), Path(sys.argv[2]))) or 0)
