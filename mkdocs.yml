site_name: strut-and-tie
site_description: Strut-and-tie design of structural concrete in Python
strict: true
use_directory_urls: false  # so that the site also opens from a folder
exclude_docs: |
  /*.py
  /figures/*.py
  __pycache__/
hooks: [docs/hooks.py]
watch: [gallery, stm, sections, beams]
extra_css: [style.css]

theme:
  name: material
  font: false  # nothing is fetched from the network
  palette: { primary: blue grey, accent: deep orange }
  features: [navigation.tabs, navigation.footer, content.code.copy]

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

markdown_extensions:
  - tables
  - toc:
      permalink: true
      toc_depth: 3
      slugify: !!python/name:markdown.extensions.toc.slugify_unicode  # anchors keep their accents, as in the repository
  - pymdownx.highlight
  - pymdownx.superfences

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            docstring_section_style: list
            extensions: [docs/docstrings.py]
            filters: ["!^_"]
            heading_level: 3
            inherited_members: true
            members_order: source
            merge_init_into_class: true
            separate_signature: true
            show_bases: false
            show_attribute_values: false
            show_root_heading: true
            show_signature_annotations: true
            show_source: false
            line_length: 90

nav:
  - Start:
      - Overview: index.md
      - tutorial.md
      - conventions.md
      - upgrading.md
  - Design:
      - modelling.md
      - editor.md
      - solving.md
      - checking.md
      - nodes.md
      - struts.md
      - ties.md
      - reinforcement.md
      - real-loads.md
      - codes.md
      - templates.md
  - Layouts:
      - layouts.md
      - generating.md
      - load-paths.md
      - elastic.md
      - comparing.md
  - Sections and beams:
      - sections.md
      - sections-files.md
      - beams.md
      - beams-service.md
      - beams-files.md
  - Input and output:
      - commands.md
      - files.md
      - drawing.md
      - report.md
      - spreadsheets.md
      - cad.md
      - many-models.md
  - Gallery:
      - gallery/README.md
      - gallery/deep_beam_to_note.md
      - gallery/corbel_design.md
      - gallery/wall_layouts.md
  - Evidence:
      - validation.md
      - laboratory.md
      - sources.md
      - performance.md
  - Reference:
      - api-stm.md
      - api-codes.md
      - api-sections.md
      - api-beams.md
      - architecture.md
