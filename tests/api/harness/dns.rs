//! A DNS server on loopback, which knows only TXT records.

use std::sync::{Arc, Mutex};

use tokio::net::UdpSocket;

use super::{Call, Reply, hold_timers};

/// Each record is a name and its strings. `None` makes the server fail.
type Zone = Option<Vec<(String, Vec<String>)>>;

pub struct Dns {
    address: String,
    zone: Arc<Mutex<Zone>>,
}

impl Dns {
    pub async fn start() -> Self {
        let socket = UdpSocket::bind("127.0.0.1:0").await.unwrap();
        let dns = Self {
            address: socket.local_addr().unwrap().to_string(),
            zone: Arc::new(Some(Vec::new()).into()),
        };
        let zone = Arc::clone(&dns.zone);
        tokio::spawn(async move {
            let mut query = [0; 1500];
            while let Ok((_, peer)) = socket.recv_from(&mut query).await {
                let answer = answer(&query, &zone.lock().unwrap());
                socket.send_to(&answer, peer).await.unwrap();
            }
        });
        dns
    }

    pub fn setting(&self) -> (&'static str, &str) {
        ("LATCHKEY_DNS_SERVER", &self.address)
    }

    pub fn publish(&self, name: &str, strings: &[&str]) {
        let record = (name.to_owned(), strings.iter().map(|it| it.to_string()).collect());
        self.zone.lock().unwrap().get_or_insert_default().push(record);
    }

    pub fn fail(&self) {
        *self.zone.lock().unwrap() = None;
    }

    /// For a request that waits for this server's socket.
    pub async fn serving(&self, call: Call) -> Reply {
        let _until_it_is_answered = hold_timers();
        call.await
    }
}

fn answer(query: &[u8], zone: &Zone) -> Vec<u8> {
    let (mut end, mut labels) = (12, Vec::new());
    while query[end] != 0 {
        let length = usize::from(query[end]);
        labels.push(String::from_utf8_lossy(&query[end + 1..][..length]).to_lowercase());
        end += length + 1;
    }
    let records =
        Vec::from_iter(zone.iter().flatten().filter(|(name, _)| *name == labels.join(".")));
    // A failure, no such name, or success.
    let code = if zone.is_none() {
        2
    } else if records.is_empty() {
        3
    } else {
        0
    };
    let header = [0x85, 0x80 | code, 0, 1, 0, records.len() as u8, 0, 0, 0, 0];
    let mut answer = [&query[..2], &header, &query[12..end + 5]].concat();
    for (_, strings) in records {
        let data = Vec::from_iter(
            strings.iter().flat_map(|it| [&[it.len() as u8], it.as_bytes()].concat()),
        );
        // The question's name, TXT, IN, an hour, and the length.
        answer.extend([0xc0, 12, 0, 16, 0, 1, 0, 0, 14, 16, 0, data.len() as u8]);
        answer.extend(data);
    }
    answer
}
