//! Streams a run of terms to an output: one thread computes while the caller's writes.

use std::io::Write;
use std::ops::RangeInclusive;
use std::sync::mpsc::{channel, sync_channel};

use super::Run;
use super::source::TermStream;
use crate::{Engine, Error, Result, Stage};

/// Text is handed to the writing thread in pieces of at least this size.
const PIECE_BYTES: usize = 1 << 18;
/// How many pieces may wait to be written.
const WAITING_PIECES: usize = 2;

/// The text around the terms.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// What comes before the first term.
    pub opening: String,
    /// If set, each term comes after its index and this.
    pub after_index: Option<&'static str>,
    /// What comes between two terms.
    pub separator: &'static str,
    /// What comes after the last term.
    pub closing: &'static str,
}

impl Engine<'_> {
    /// Computes `run` and writes it to `out`, in pieces that split no term. Returns the length of
    /// the longest term, with its index if that is shown.
    pub fn write(&self, run: Run, layout: &Layout, out: &mut dyn Write) -> Result<usize> {
        let Run { plan, indices } = run;
        let expected = plan.digits();
        let stream = plan.start(self)?;
        self.progress.report(Stage::Writing, 0.0);
        let mut write_piece = |mut text: Vec<u8>, digits: usize| {
            self.checkpoint()?;
            out.write_all(&text).map_err(Error::Write)?;
            self.progress.report(Stage::Writing, digits as f64 / expected);
            text.clear();
            Ok(text)
        };
        // A caller in a pool keeps the work there. A new thread would use the global pool, which a fork empties.
        if rayon::current_thread_index().is_some() {
            return layout.compose(stream, indices, write_piece);
        }
        let (full_sender, full) = sync_channel(WAITING_PIECES);
        let (empty_sender, empty) = channel();
        let hand_over = move |text: Vec<u8>, digits: usize| {
            full_sender.send((text, digits)).map_err(|_| Error::Cancelled)?;
            Ok(empty.try_recv().unwrap_or_default())
        };
        std::thread::scope(|scope| {
            let computer = scope.spawn(move || layout.compose(stream, indices, hand_over));
            for (text, digits) in full {
                // The computing thread may have finished.
                let _ = empty_sender.send(write_piece(text, digits)?);
            }
            computer.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    }
}

impl Layout {
    /// `hand_over` takes a piece and the count of digits so far. It returns an empty buffer.
    fn compose(
        &self,
        mut stream: TermStream,
        indices: RangeInclusive<i64>,
        mut hand_over: impl FnMut(Vec<u8>, usize) -> Result<Vec<u8>>,
    ) -> Result<usize> {
        let (mut text, mut digits, mut longest) = (self.opening.as_bytes().to_vec(), 0, 0);
        let last = *indices.end();
        for index in indices {
            let start = text.len();
            if let Some(after_index) = self.after_index {
                write!(text, "{index}{after_index}").expect("writing to memory cannot fail");
            }
            let start_of_term = text.len();
            stream.write_next(&mut text)?;
            digits += text.len() - start_of_term;
            longest = longest.max(text.len() - start);
            text.extend_from_slice(if index == last { self.closing } else { self.separator }.as_bytes());
            if index == last || text.len() >= PIECE_BYTES {
                text = hand_over(text, digits)?;
            }
        }
        Ok(longest)
    }
}
