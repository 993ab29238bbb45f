//! The forms in which people get an entry, all read into the same lines.

mod internal;
