"""MkDocs hooks that make `gallery/` a part of the site, with a page for each script and each notebook.

The pages are written for the repository, where `docs/` and `gallery/` lie side by side. In the site the gallery is
inside the manual, so the links between the two are rewritten. The manual's own figures are drawn afresh, so that the
site shows what the program does now.
"""

import ast
import html
import re
import runpy
from pathlib import Path
from types import SimpleNamespace

from mkdocs.structure.files import File, InclusionLevel

ROOT = Path(__file__).parent.parent
gallery = SimpleNamespace(**runpy.run_path(str(ROOT / "gallery" / "build.py")))
figures = SimpleNamespace(**runpy.run_path(str(ROOT / "docs" / "figures" / "build.py")))

SERVED = {".png", ".html", ".py", ".ipynb", ".toml", ".csv", ".dxf"}
PAGES = {path.name: f"{path.stem}.md" for path in (*gallery.SCRIPTS, *gallery.NOTEBOOKS)}
LINK = re.compile(r"(?<=\]\()[^)#\s]+(?=[)#])")


def on_files(files, config):
    for path in sorted(gallery.HERE.rglob("*")):
        relative = path.relative_to(ROOT)
        hidden = any(part.startswith(".") for part in relative.parts)
        if not hidden and (path.suffix in SERVED or path.name == "README.md"):
            files.append(File(relative.as_posix(), str(ROOT), config.site_dir, config.use_directory_urls))
    for script in gallery.SCRIPTS:
        uri = f"gallery/{PAGES[script.name]}"
        files.append(File.generated(config, uri, content=script_page(script), inclusion=InclusionLevel.NOT_IN_NAV))
    for notebook in gallery.NOTEBOOKS:
        files.append(File.generated(config, f"gallery/{PAGES[notebook.name]}", content=notebook_page(notebook)))
    return files


def on_page_markdown(markdown, page, config, files):
    def in_site(link):
        folder, slash, name = link[0].replace("../gallery/", "gallery/").replace("../docs/", "../").rpartition("/")
        # A script's or a notebook's own page keeps its link to the file.
        shown = name if PAGES.get(name) == page.file.name + ".md" else PAGES.get(name, name)
        return folder + slash + shown

    return LINK.sub(in_site, markdown)


def on_post_build(config):
    figures.draw_all(Path(config.site_dir) / "figures")


def script_page(script):
    source = script.read_text("utf-8")
    tree = ast.parse(source)
    code = "\n".join(source.splitlines()[tree.body[0].end_lineno :]).strip()
    parts = [
        f"# `{script.name}`",
        ast.get_docstring(tree),
        f"![The picture that it draws]({script.stem}.png)",
        f"```python\n{code}\n```",
        f"[Download the script]({script.name}), or go back to the [gallery](README.md).",
    ]
    return "\n\n".join(parts)


def notebook_page(path):
    """A notebook's text and code, with what each cell shows when it is run now."""
    parts = []
    for cell in gallery.run_notebook(path).cells:
        parts.append(cell.source if cell.cell_type == "markdown" else f"```python\n{cell.source}\n```")
        parts += [f'<div class="output">{output_html(output)}</div>' for output in cell.get("outputs", ())]
    return "\n\n".join([*parts, f"[Download the notebook]({path.name})."])


def output_html(output):
    data = output.get("data", {"text/plain": output.get("text")})
    if "text/html" in data:
        return data["text/html"]
    if "image/png" in data:
        return f'<img src="data:image/png;base64,{data["image/png"]}" alt="The picture that this cell draws">'
    return f"<pre><code>{html.escape(data['text/plain'])}</code></pre>"
