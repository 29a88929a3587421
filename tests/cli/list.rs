use std::io;

use crate::support::{Desk, data_json};

#[test]
fn it_lists_the_keys_that_set_accepts() {
    let desk = Desk::new();
    let (list, text) = (desk.json("list"), desk.prints("list"));
    let campus = &list["presets"][0];
    assert_eq!(campus["name"], "campus");
    let parameters = list["labs"][0]["parameters"].as_array().unwrap();
    for key in ["delta", "p", "k", "buffer", "zipf", "seed", "placement", "replacement", "refresh"]
    {
        assert!(parameters.iter().any(|parameter| parameter["key"] == key), "{key}");
        assert!(text.contains(&format!("\n  {key} ")), "{key}");
    }
    assert!(text.contains("placement=none") && text.contains("answered_ratio"), "{text}");

    let values = campus["values"].as_object().unwrap().iter();
    let sets = values.map(|(key, value)| format!(" --set {key}={}", value.as_str().unwrap()));
    assert_eq!(desk.prints(&format!("link{}", String::from_iter(sets))), "#v=1&preset=campus\n");
}

/// A link holds only what differs from its preset, so these values are part of every link ever
/// shared. Add to the file; never change a value in it.
#[test]
fn version_1_links_keep_their_presets_values() {
    let desk = Desk::new();
    let pinned = data_json("links-v1.json");
    for (preset, values) in pinned["presets"].as_object().unwrap() {
        // Setting a pinned value changes nothing, so the link comes back as it went in.
        let bare = format!("#v=1&preset={preset}");
        let fields = values.as_object().unwrap().iter();
        let fields = fields.map(|(key, value)| format!(" --set {key}={}", value.as_str().unwrap()));
        let full = desk.prints(&format!("link {bare}{}", String::from_iter(fields)));
        assert_eq!(full, desk.prints(&format!("link {bare}")));
    }
}

#[test]
fn every_value_of_every_preset_is_pinned() {
    let pinned = data_json("links-v1.json");
    for preset in Desk::new().json("list")["presets"].as_array().unwrap() {
        let name = preset["name"].as_str().unwrap();
        for (key, value) in preset["values"].as_object().unwrap() {
            let is_pinned = pinned["presets"][name][key].is_string();
            assert!(is_pinned, "add \"{key}\": {value} to {name} in tests/data/links-v1.json");
        }
    }
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let (reader, writer) = io::pipe().unwrap();
    drop(reader);
    let output = Desk::new().command("list").stdout(writer).output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

/// Links as version 1 wrote them, with the digests that they had. A digest may change only with the
/// correction of a wrong result.
#[test]
fn an_old_link_to_every_preset_opens_whole_and_runs_as_it_did() {
    let (desk, old) = (Desk::new(), data_json("old-links-v1.json"));
    let old = old.as_object().unwrap();
    for preset in desk.json("list")["presets"].as_array().unwrap() {
        let start = format!("#v=1&preset={}&", preset["name"].as_str().unwrap());
        assert!(
            old.keys().any(|link| link.starts_with(&start)),
            "add {start}… to old-links-v1.json"
        );
    }
    for (link, digest) in old {
        assert_eq!(desk.prints(&format!("link {link}")).trim(), link);
        assert_eq!(&desk.json(&format!("run {link}"))["digest"], digest, "{link}");
    }
}
