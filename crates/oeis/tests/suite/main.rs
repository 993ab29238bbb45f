//! The crate, driven through its public interface.

mod bfile;
mod cited;
mod conjectures;
mod entry;
mod labelled;
mod local;
mod misreadings;
mod terms;
