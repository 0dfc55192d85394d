//! Draft specs from the equations of a LaTeX or Markdown file.
