//! A sequence's recurrence, generating function and closed form.
