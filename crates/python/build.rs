//! Collects the licences of all that the native module links, for maturin to put in the wheel.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "licenses")]
    licenses::write().expect("the licences of the linked crates could not be collected");
}

#[cfg(feature = "licenses")]
mod licenses {
    use std::collections::{BTreeMap, BTreeSet};
    use std::error::Error;
    use std::path::{Path, PathBuf};
    use std::process::{Command, Stdio};
    use std::{env, fs};

    use serde_json::Value;

    type Result<T> = std::result::Result<T, Box<dyn Error>>;

    /// How the names of files with a licence or a notice begin.
    const NOTICES: [&str; 7] =
        ["LICENSE", "LICENCE", "UNLICENSE", "COPYING", "COPYRIGHT", "NOTICE", "AUTHORS"];
    /// Folders of a crate whose contents are not linked.
    const NOT_LINKED: [&str; 5] = ["tests", "examples", "benches", "scripts", "doc-c"];

    pub fn write() -> Result<()> {
        let metadata = metadata()?;
        println!("cargo::rerun-if-changed={}/Cargo.lock", text(&metadata["workspace_root"]));
        let mut page = String::from(
            "mtoh's native module is built from these crates. Below the list are their licences and\n\
             notices, with those of the C libraries and the font that they contain.\n\n",
        );
        let mut files_by_text = BTreeMap::<String, Vec<String>>::new();
        for package in linked_packages(&metadata)? {
            let [name, version, license] = ["name", "version", "license"].map(|key| text(&package[key]));
            page += &format!("{name} {version} ({license}): https://crates.io/crates/{name}/{version}\n");
            let folder = Path::new(text(&package["manifest_path"])).parent().ok_or("no folder")?;
            let files = notices_in(folder)?;
            if files.is_empty() {
                return Err(format!("{name} {version} has no licence file").into());
            }
            for file in files {
                let label = format!("{name} {version}: {}", file.strip_prefix(folder)?.display());
                let contents = String::from_utf8_lossy(&fs::read(file)?).trim_end().to_owned();
                files_by_text.entry(contents).or_default().push(label);
            }
        }
        let mut sections: Vec<_> =
            files_by_text.iter().map(|(text, files)| (files.join("\n"), text)).collect();
        sections.sort();
        let rule = "=".repeat(79);
        for (files, text) in sections {
            page += &format!("\n{rule}\n{files}\n{rule}\n\n{text}\n");
        }
        Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("THIRD-PARTY-LICENSES.txt"), page)?)
    }

    fn metadata() -> Result<Value> {
        let output = Command::new(env::var("CARGO")?)
            .args(["metadata", "--format-version=1", "--filter-platform", &env::var("TARGET")?])
            .stderr(Stdio::inherit())
            .output()?;
        Ok(serde_json::from_slice(&output.stdout)?)
    }

    /// Other people's packages that this one depends on at run time, directly or not.
    fn linked_packages(metadata: &Value) -> Result<Vec<&Value>> {
        let (mut reached, mut waiting) = (BTreeSet::new(), vec![&metadata["resolve"]["root"]]);
        while let Some(id) = waiting.pop() {
            if reached.insert(text(id)) {
                let node = items(&metadata["resolve"]["nodes"]).find(|node| node["id"] == *id);
                let needed = items(&node.ok_or("a package is not resolved")?["deps"])
                    .filter(|dependency| items(&dependency["dep_kinds"]).any(|kind| kind["kind"].is_null()));
                waiting.extend(needed.map(|dependency| &dependency["pkg"]));
            }
        }
        let is_linked =
            |package: &&Value| !package["source"].is_null() && reached.contains(text(&package["id"]));
        Ok(items(&metadata["packages"]).filter(is_linked).collect())
    }

    fn notices_in(folder: &Path) -> Result<Vec<PathBuf>> {
        let mut found = Vec::new();
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            let name = entry.file_name().to_string_lossy().into_owned();
            if !entry.file_type()?.is_dir() {
                let is_notice = NOTICES.iter().any(|start| name.to_uppercase().starts_with(start));
                found.extend(is_notice.then(|| entry.path()));
            } else if !NOT_LINKED.contains(&name.as_str()) {
                found.extend(notices_in(&entry.path())?);
            }
        }
        found.sort();
        Ok(found)
    }

    fn text(value: &Value) -> &str {
        value.as_str().unwrap_or_default()
    }

    fn items(value: &Value) -> impl Iterator<Item = &Value> {
        value.as_array().into_iter().flatten()
    }
}
