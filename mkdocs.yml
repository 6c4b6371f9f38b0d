site_name: thih
site_description: Haskell's type system in Python, for learners, teachers and authors of courseware
strict: true
hooks: [tools/manual.py]
watch: [README.md]

# `thih web docs/playground` writes this script, and the playground's own page.
extra_javascript: [playground/thih.js]
extra_css: [site.css]
not_in_nav: /source/

validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  font: false # so that the site asks nothing of another host
  icon: { logo: material/lambda }
  features: [content.code.copy, navigation.footer, navigation.sections, search.highlight]
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      primary: deep purple
      toggle: { icon: material/brightness-7, name: Switch to dark mode }
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      primary: deep purple
      toggle: { icon: material/brightness-4, name: Switch to light mode }

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc: { permalink: true }

nav:
  - Start:
      - About thih: index.md
      - For a learner: tutorial-learner.md
      - For a teacher: tutorial-teacher.md
      - For an author: tutorial-author.md
      - Glossary: glossary.md
      - Playground: playground/index.html
  - Writing Haskell:
      - commands.md
      - errors.md
      - warnings.md
      - running.md
      - repl.md
      - editors.md
      - projects.md
  - Seeing how types work:
      - explain.md
      - textbook.md
      - core.md
      - The paper, in Python: paper.md
  - Setting and marking:
      - grading.md
      - marking.md
      - sheets.md
      - questions.md
      - worked.md
      - labs.md
      - exporting.md
      - downloads.md
      - gradebooks.md
  - Building courseware:
      - api.md
      - Embedding in a page: embedding.md
      - notebooks.md
      - hosting.md
      - authoring.md
  - The language:
      - coverage.md
      - syntax.md
      - declarations.md
      - classes.md
      - polymorphism.md
      - synonyms.md
      - chains.md
      - modules.md
      - libraries.md
      - limits.md
  - The project:
      - contributing.md
      - architecture.md
      - testing.md
      - performance.md
      - references.md
