//! A saved web page, turned into the text that a browser would show.

use super::LineReader;
use super::draft::{Draft, MAX_ENTRY_BYTES};

/// Elements that start and end a line.
const BLOCKS: [&str; 9] = ["br", "center", "div", "form", "li", "p", "table", "td", "tr"];
/// Elements whose content is not shown.
const HIDDEN: [&str; 3] = ["script", "style", "title"];

pub(super) fn is_html(text: &str) -> bool {
    let start = text[..text.floor_char_boundary(1000)].to_ascii_lowercase();
    ["<!doctype html", "<html", "<div "].iter().any(|mark| start.contains(mark))
}

#[derive(Default)]
pub(super) struct Reader<R> {
    shown: R,
    /// The tag that is being read, without its brackets.
    tag: Option<String>,
    is_in_quotes: bool,
    /// The end tag before which nothing is shown.
    hidden_until: Option<String>,
    /// What to write at the end of the link that is open.
    link_end: &'static str,
    text: String,
    /// The line on which `text` starts, or else the last one given out.
    line: u64,
}

impl<R: LineReader> LineReader for Reader<R> {
    fn push(&mut self, line: u64, source: &str, done: &mut Vec<Draft>) {
        let mut characters = source.chars();
        while let Some(character) = characters.next() {
            let rest = characters.as_str();
            let starts_tag = character == '<'
                && match &self.hidden_until {
                    Some(end) => rest.get(..end.len()).is_some_and(|start| start.eq_ignore_ascii_case(end)),
                    None => rest.starts_with(|c: char| c.is_ascii_alphabetic() || "/!".contains(c)),
                };
            if let Some(tag) = self.tag.take_if(|_| character == '>' && !self.is_in_quotes) {
                self.obey(line, &tag, done);
            } else if let Some(tag) = &mut self.tag {
                self.is_in_quotes ^= character == '"' && !tag.starts_with('!');
                tag.extend((tag.len() < MAX_ENTRY_BYTES).then_some(character));
            } else if starts_tag {
                (self.tag, self.hidden_until) = (Some(String::new()), None);
            } else if self.hidden_until.is_none() {
                self.write(line, character.encode_utf8(&mut [0; 4]));
            }
        }
        match &mut self.tag {
            Some(tag) => tag.push(' '),
            None => self.write(line, " "),
        }
    }

    fn finish(&mut self, done: &mut Vec<Draft>) {
        self.end_line(done);
        self.shown.finish(done);
    }
}

impl<R: LineReader> Reader<R> {
    fn write(&mut self, line: u64, text: &str) {
        let is_space = text.trim().is_empty();
        if is_space && (self.text.is_empty() || self.text.ends_with(' ')) || self.text.len() > MAX_ENTRY_BYTES
        {
            return;
        }
        if self.text.is_empty() {
            self.line = line.max(self.line + 1);
        }
        self.text.push_str(if is_space { " " } else { text });
    }

    fn obey(&mut self, line: u64, tag: &str, done: &mut Vec<Draft>) {
        let name =
            tag.split_whitespace().next().unwrap_or_default().trim_end_matches('/').to_ascii_lowercase();
        // Two kinds of link say more than their text, and are written as the internal format has them.
        if name == "a" && tag.contains("/wiki/User:") {
            self.write(line, "_");
            self.link_end = "_";
        } else if name == "a" && tag.contains("/index/Rec") {
            self.write(line, &format!("<{tag}>"));
            self.link_end = "</a>";
        } else if name == "/a" {
            self.text.push_str(std::mem::take(&mut self.link_end));
        } else if HIDDEN.contains(&name.as_str()) {
            self.hidden_until = Some(format!("/{name}"));
        } else if BLOCKS.contains(&name.trim_start_matches('/')) {
            self.end_line(done);
        }
    }

    fn end_line(&mut self, done: &mut Vec<Draft>) {
        let text = std::mem::take(&mut self.text);
        self.shown.push(self.line, &html_escape::decode_html_entities(&text), done);
    }
}
