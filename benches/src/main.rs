//! Times gnss beside its peers and prints the ratios. Arguments pick groups; with none, all run.

mod bit_stream;
mod build_time;
mod checksums;
mod commands;
mod detection;
#[path = "../../tests/shared/files.rs"]
mod files;
mod json;
mod nmea_stream;
mod parquet_tables;
mod payloads;
mod program;
mod race;
mod rates;
mod release;
mod release_scan;
mod rtcm_stream;
mod sbp_stream;
mod stuffed_stream;
mod threads;
mod ubx_stream;

use std::path::{Path, PathBuf};

use files::capture;

const GROUPS: [(&str, fn()); 18] = [
    ("payloads", payloads::run),
    ("sbp", sbp_stream::run),
    ("nmea", nmea_stream::run),
    ("checksums", checksums::run),
    ("ubx", ubx_stream::run),
    ("rtcm3", rtcm_stream::run),
    ("detection", detection::run),
    ("json", json::run),
    ("bits", bit_stream::run),
    ("stuffing", stuffed_stream::run),
    ("commands", commands::run),
    ("release", release::run),
    ("scan", release_scan::run),
    ("threads", threads::run),
    ("build", build_time::run),
    ("rates", rates::run),
    ("memory", threads::run_memory),
    ("parquet", parquet_tables::run),
];

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    let names = GROUPS.map(|(name, _)| name);
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
        eprintln!("there is no group {unknown:?}; the groups are {}", names.join(", "));
        std::process::exit(2);
    }
    race::print_header();
    for (_, run) in GROUPS.iter().filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|other| other == name)) {
        run();
    }
}

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}
