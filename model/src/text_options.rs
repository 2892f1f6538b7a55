//! What callers can ask of the text that a document shows.

/// What goes into shown text and Markdown besides the body, and how equations are written there.
///
/// ```
/// # use hwpbridge_model::{Equations, TextOptions};
/// let options = TextOptions::default().with_headers(true).with_equations(Equations::Latex);
/// assert!(options.headers && !options.memos);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct TextOptions {
    /// Add each header, once, after the paragraph that sets it.
    pub headers: bool,
    /// Add each footer in the same way.
    pub footers: bool,
    /// Add what is drawn behind the text of each section's pages.
    pub master_pages: bool,
    /// Add each memo, after the paragraph that it comments on.
    pub memos: bool,
    /// How equations are written.
    pub equations: Equations,
}

/// How plain text and Markdown write an equation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Equations {
    /// As Hancom's script: `a over b`.
    #[default]
    Script,
    /// As LaTeX between dollar signs: `$\frac{a}{b}$`.
    Latex,
}

impl TextOptions {
    /// Sets [`headers`](Self::headers).
    #[must_use]
    pub fn with_headers(self, headers: bool) -> Self {
        Self { headers, ..self }
    }

    /// Sets [`footers`](Self::footers).
    #[must_use]
    pub fn with_footers(self, footers: bool) -> Self {
        Self { footers, ..self }
    }

    /// Sets [`master_pages`](Self::master_pages).
    #[must_use]
    pub fn with_master_pages(self, master_pages: bool) -> Self {
        Self { master_pages, ..self }
    }

    /// Sets [`memos`](Self::memos).
    #[must_use]
    pub fn with_memos(self, memos: bool) -> Self {
        Self { memos, ..self }
    }

    /// Sets [`equations`](Self::equations).
    #[must_use]
    pub fn with_equations(self, equations: Equations) -> Self {
        Self { equations, ..self }
    }
}
