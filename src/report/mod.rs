//! Outcomes as text, JSON, Markdown, LaTeX and HTML.
