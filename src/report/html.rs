//! Markup that is safe by its type: whatever is not [`Html`] already is escaped on its way in.

use std::fmt::{self, Display, Formatter, Write};

/// Like `format!`, but it escapes its arguments. `concat!` stops a template from capturing a
/// variable, which would slip past the escaping.
macro_rules! html {
    ($template:literal $(, $argument:expr)* $(,)?) => {
        $crate::report::html::Html::trusted(
            format!(concat!($template) $(, $crate::report::html::Escaped(&$argument))*)
        )
    };
}

/// A piece of the page.
#[derive(Debug, Clone, Default)]
pub struct Html(String);

impl Html {
    /// For the report's own markup, style and scripts; never for a user's text.
    pub fn trusted(markup: impl Into<String>) -> Self {
        Self(markup.into())
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl FromIterator<Self> for Html {
    fn from_iter<I: IntoIterator<Item = Self>>(pieces: I) -> Self {
        Self(pieces.into_iter().map(|piece| piece.0).collect())
    }
}

/// What may stand in an element or in a quoted attribute.
pub trait Content {
    fn write(&self, f: &mut Formatter) -> fmt::Result;
}

/// Shows content in its safe form.
pub struct Escaped<'a, T>(pub &'a T);

impl<T: Content> Display for Escaped<'_, T> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.0.write(f)
    }
}

impl Content for str {
    fn write(&self, f: &mut Formatter) -> fmt::Result {
        self.chars().try_for_each(|letter| match letter {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            '\'' => f.write_str("&#39;"),
            _ if letter.is_control() && !matches!(letter, '\n' | '\t') => {
                f.write_char(char::REPLACEMENT_CHARACTER)
            }
            _ => f.write_char(letter),
        })
    }
}

impl Content for String {
    fn write(&self, f: &mut Formatter) -> fmt::Result {
        self.as_str().write(f)
    }
}

impl Content for Html {
    fn write(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl<T: Content + ?Sized> Content for &T {
    fn write(&self, f: &mut Formatter) -> fmt::Result {
        T::write(self, f)
    }
}

impl<T: Content> Content for Option<T> {
    fn write(&self, f: &mut Formatter) -> fmt::Result {
        self.as_ref().map_or(Ok(()), |content| content.write(f))
    }
}

macro_rules! numbers_are_content {
    ($($number:ty),*) => {$(
        impl Content for $number {
            fn write(&self, f: &mut Formatter) -> fmt::Result {
                Display::fmt(self, f)
            }
        }
    )*};
}
numbers_are_content!(usize, i64, f64);

/// A table's cell with its column's heading.
pub struct Cell {
    heading: &'static str,
    class: &'static str,
    content: Html,
}

impl Cell {
    pub fn text(heading: &'static str, content: impl Content) -> Self {
        Self { heading, class: "text", content: html!("{}", content) }
    }

    pub fn figure(heading: &'static str, content: impl Content) -> Self {
        Self { class: "figure", ..Self::text(heading, content) }
    }

    /// A figure, or a dash for none.
    pub fn maybe<T, C: Content>(heading: &'static str, value: Option<T>, shown: impl Fn(T) -> C) -> Self {
        value.map_or_else(|| Self::figure(heading, "–"), |value| Self::figure(heading, shown(value)))
    }
}

/// A table under the headings of its first row; nothing if it has no rows.
pub fn table<R: IntoIterator<Item = Cell>>(rows: impl IntoIterator<Item = R>) -> Html {
    let rows: Vec<Vec<Cell>> = rows.into_iter().map(|row| row.into_iter().collect()).collect();
    let Some(first) = rows.first() else { return Html::default() };
    let head: Html =
        first.iter().map(|cell| html!("<th class='{}'>{}</th>", cell.class, cell.heading)).collect();
    let cell = |cell: &Cell| html!("<td class='{}'>{}</td>", cell.class, cell.content);
    let body: Html =
        rows.iter().map(|row| html!("<tr>{}</tr>\n", row.iter().map(cell).collect::<Html>())).collect();
    html!(
        "<div class='table'><table>\n<thead><tr>{}</tr></thead>\n<tbody>\n{}</tbody></table></div>\n",
        head,
        body
    )
}

/// Named values, one under another.
pub fn facts<'a>(rows: impl IntoIterator<Item = (&'a str, String)>) -> Html {
    let rows: Html =
        rows.into_iter().map(|(name, value)| html!("<dt>{}</dt><dd>{}</dd>\n", name, value)).collect();
    html!("<dl class='facts'>\n{}</dl>\n", rows)
}

pub fn note(text: impl Content) -> Html {
    html!("<p class='note'>{}</p>\n", text)
}

/// A list of warnings or remarks, with what they quote in backticks set as code.
pub fn messages(messages: &[String]) -> Html {
    let item = |message: &String| {
        let is_paired = message.matches('`').count().is_multiple_of(2);
        let part = |(index, part): (usize, &str)| {
            if index % 2 == 1 { html!("<code>{}</code>", part) } else { html!("{}", part) }
        };
        html!(
            "<li>{}</li>\n",
            message.split(|letter| is_paired && letter == '`').enumerate().map(part).collect::<Html>()
        )
    };
    html!("<ul>\n{}</ul>\n", messages.iter().map(item).collect::<Html>())
}

/// Whether a requirement is met, in words as well as in colour.
pub fn badge(met: bool) -> Html {
    if met {
        html!("<span class='badge met'>met</span>")
    } else {
        html!("<span class='badge missed'>NOT MET</span>")
    }
}

/// A count with commas between its thousands.
pub fn grouped(count: usize) -> String {
    match count / 1000 {
        0 => count.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), count % 1000),
    }
}

/// "1 node", "36,662 nodes".
pub fn nodes(count: usize) -> String {
    format!("{} node{}", grouped(count), if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_escaped_once_and_markup_never() {
        let name = html!("<i title='{0}'>{0}</i>", "</i>'\"&\0");
        let escaped = "&lt;/i&gt;&#39;&quot;&amp;\u{fffd}";
        assert_eq!(
            html!("<p>{}{:.1}</p>", name, 0.26).as_str(),
            format!("<p><i title='{escaped}'>{escaped}</i>0.3</p>")
        );
    }

    #[test]
    fn thousands_are_grouped() {
        assert_eq!([0, 999, 1000, 12_003_456].map(grouped), ["0", "999", "1,000", "12,003,456"]);
    }
}
