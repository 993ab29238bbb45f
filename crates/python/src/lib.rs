//! `mtoh._mtoh`, the native module of the Python package.

mod command;

use pyo3::prelude::*;

#[pymodule]
fn _mtoh(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_function(wrap_pyfunction!(command::run_command, module)?)
}
