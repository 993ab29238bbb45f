//! JSON objects: merging two, and writing one that holds integers too large for a [`Value`].

use std::fmt::{self, Display};

use serde_json::Value;

/// An object that is written field by field, and laid out as `serde_json` does.
#[derive(Default)]
pub(crate) struct Object {
    fields: Vec<String>,
}

impl Object {
    pub fn with(self, name: &str, value: impl Into<Value>) -> Self {
        // A line feed in a string is escaped, so these are all between fields or items.
        self.with_text(name, format!("{:#}", value.into()).replace('\n', "\n  "))
    }

    /// Adds every field of the object `fields`.
    pub fn with_all(self, fields: Value) -> Self {
        let fields = fields.as_object().into_iter().flatten();
        fields.fold(self, |object, (name, value)| object.with(name, value.clone()))
    }

    /// Adds an integer of any size as a JSON number, or null.
    pub fn with_integer(self, name: &str, value: Option<impl Display>) -> Self {
        self.with_text(name, value.map_or_else(|| "null".into(), |value| value.to_string()))
    }

    fn with_text(mut self, name: &str, json: String) -> Self {
        self.fields.push(format!("  {}: {json}", Value::from(name)));
        self
    }
}

impl Display for Object {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(formatter, "{{\n{}\n}}", self.fields.join(",\n"))
    }
}

/// The fields of one object, and then those of another.
pub(crate) fn merged(mut first: Value, rest: Value) -> Value {
    if let (Some(first), Value::Object(rest)) = (first.as_object_mut(), rest) {
        first.extend(rest);
    }
    first
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn the_layout_is_that_of_serde_json() {
        let start = json!({ "text": "two\nlines", "rows": [{ "n": 1 }, []] });
        let ours = Object::default().with_all(start.clone()).with_integer("from", Some(-7));
        let mut theirs = start;
        theirs["from"] = json!(-7);
        assert_eq!(ours.to_string(), format!("{theirs:#}\n"));
    }
}
