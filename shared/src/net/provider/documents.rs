//! Each process's copy of providers' discovery documents and keys.

use std::{
    collections::VecDeque,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use http::Request;
use serde_json::Value;

use super::calls;
use crate::{
    Latchkey, Time,
    clock::{days, hours},
    records::Provider,
};

const FRESH_FOR: Duration = hours(1);
/// How long an old copy is still used while the provider cannot be reached.
const USABLE_FOR: Duration = days(1);
/// Whatever requests ask for, a document is fetched no more than this often in `WINDOW`.
const MOST_FETCHES: usize = 3;
const WINDOW: Duration = Duration::from_secs(30);
/// Bounds a process's memory, however many issuers it meets. An issuer has two documents.
const MOST_KEPT: usize = 200;
/// Parsed, a document of tiny values takes many times its size. Real ones have a few hundred.
const MOST_VALUES: usize = 1500;

/// The one that was used longest ago comes first.
#[derive(Default)]
pub(crate) struct DocumentCache(Mutex<VecDeque<(String, SharedEntry)>>);

/// Each URL has a lock of its own, so that a slow provider holds up no other.
type SharedEntry = Arc<tokio::sync::Mutex<Entry>>;

#[derive(Default)]
struct Entry {
    document: Option<(Time, Arc<Value>)>,
    fetches: Vec<Time>,
    failure: String,
}

impl DocumentCache {
    /// A JSON object that has `field`. It is fetched again if it is old, or is `outdated`.
    pub(super) async fn get(
        &self,
        app: &Latchkey,
        provider: &Provider,
        url: &str,
        field: &str,
        outdated: Option<&Arc<Value>>,
    ) -> Result<Arc<Value>, String> {
        // Apart for each connection, so that no customer reads or spoils another's copy, or the stack's.
        let entry = self.entry(&format!("{} {url}", provider.connection_id.unwrap_or_default()));
        let (mut entry, now) = (entry.lock().await, app.now());
        let is_good = |(at, document): &(Time, Arc<Value>)| {
            now.since(*at) < FRESH_FOR && outdated.is_none_or(|it| !Arc::ptr_eq(it, document))
        };
        entry.fetches.retain(|at| now.since(*at) < WINDOW);
        if !entry.document.as_ref().is_some_and(is_good) && entry.fetches.len() < MOST_FETCHES {
            entry.fetches.push(now);
            match fetch(app, provider, url, field).await {
                Ok(document) => entry.document = Some((now, Arc::new(document))),
                Err(failure) => entry.failure = failure,
            }
        }
        let usable = entry.document.as_ref().filter(|(at, _)| now.since(*at) < USABLE_FOR);
        usable.map(|(_, document)| Arc::clone(document)).ok_or_else(|| entry.failure.clone())
    }

    pub(crate) fn forget(&self) {
        self.entries().clear();
    }

    fn entry(&self, url: &str) -> SharedEntry {
        let mut entries = self.entries();
        let kept = entries.iter().position(|(its_url, _)| its_url == url);
        let (url, entry) = kept
            .and_then(|position| entries.remove(position))
            .unwrap_or_else(|| (url.to_owned(), SharedEntry::default()));
        if entries.len() == MOST_KEPT {
            entries.pop_front();
        }
        entries.push_back((url, Arc::clone(&entry)));
        entry
    }

    fn entries(&self) -> MutexGuard<'_, VecDeque<(String, SharedEntry)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

async fn fetch(
    app: &Latchkey,
    provider: &Provider,
    url: &str,
    field: &str,
) -> Result<Value, String> {
    let answer = calls::send(app, provider, Request::get(url), String::new()).await?;
    if answer.status != 200 {
        return Err(format!("it answered {}", answer.status));
    }
    if answer.body.iter().filter(|byte| b",[{".contains(byte)).count() > MOST_VALUES {
        return Err("it holds too many values".to_owned());
    }
    let document = serde_json::from_slice::<Value>(&answer.body).ok();
    document
        .filter(|it| it.get(field).is_some())
        .ok_or_else(|| format!("it is no JSON with {field}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thousands_of_issuers_push_out_only_documents_that_are_not_in_use() {
        let cache = DocumentCache::default();
        let (busy, idle) = (cache.entry("busy"), cache.entry("idle"));
        for number in 0..5000 {
            cache.entry(&number.to_string());
            assert!(Arc::ptr_eq(&cache.entry("busy"), &busy));
        }
        assert_eq!(cache.entries().len(), MOST_KEPT);
        assert!(!Arc::ptr_eq(&cache.entry("idle"), &idle));
    }
}
