//! The entries that were looked up lately.

use std::collections::HashMap;
use std::sync::Arc;

use crate::entry::Entry;

/// About the most memory that a generation takes.
const GENERATION_BYTES: usize = 24 << 20;
/// What a term or a line takes beyond its characters.
const ITEM_BYTES: usize = 160;

/// Two generations. When the newer is full, the entries of the older that nobody asked for again are dropped.
#[derive(Default)]
pub struct Cache {
    newer: HashMap<u32, Arc<Entry>>,
    older: HashMap<u32, Arc<Entry>>,
    newer_bytes: usize,
}

impl Cache {
    pub fn get(&mut self, number: u32) -> Option<Arc<Entry>> {
        if let Some(entry) = self.newer.get(&number) {
            return Some(entry.clone());
        }
        self.older.remove(&number).inspect(|entry| self.insert(number, entry.clone()))
    }

    pub fn insert(&mut self, number: u32, entry: Arc<Entry>) {
        if self.newer_bytes > GENERATION_BYTES {
            (self.older, self.newer_bytes) = (std::mem::take(&mut self.newer), 0);
        }
        let (lines, bytes) = entry.size();
        self.newer_bytes += bytes + ITEM_BYTES * (lines + entry.terms().len());
        self.newer.insert(number, entry);
    }
}
