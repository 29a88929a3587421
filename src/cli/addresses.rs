//! The addresses at which other machines can reach the server.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};

/// Parts of the names that containers, virtual machines and tunnels give to their interfaces. A
/// room is seldom on one of those.
const VIRTUAL: [&str; 18] = [
    "docker",
    "br-",
    "bridge",
    "veth",
    "virbr",
    "vmnet",
    "vmware",
    "vbox",
    "virtualbox",
    "lxc",
    "lxd",
    "podman",
    "cni",
    "tun",
    "utun",
    "wg",
    "tailscale",
    "zt",
];

#[derive(Debug, Clone)]
pub struct Interface {
    pub name: String,
    pub address: IpAddr,
    pub is_up: bool,
}

/// This machine's, as its system lists them. Nothing is sent to find them.
pub fn interfaces() -> Vec<Interface> {
    let listed = if_addrs::get_if_addrs().unwrap_or_default().into_iter();
    listed.map(|it| Interface { address: it.ip(), is_up: it.is_oper_up(), name: it.name }).collect()
}

impl Interface {
    /// A link-local IPv6 address needs a zone, which browsers do not take.
    fn serves(&self, bound: IpAddr) -> bool {
        let fits = match self.address {
            // Windows keeps a socket on `::` to IPv6.
            IpAddr::V4(_) => bound.is_ipv4() || cfg!(not(windows)),
            IpAddr::V6(address) => bound.is_ipv6() && !address.is_unicast_link_local(),
        };
        fits && self.is_up && !self.address.is_loopback() && !self.address.is_unspecified()
    }

    /// The lowest is the likeliest to be on the room's network.
    fn rank(&self) -> [bool; 3] {
        let name = self.name.to_lowercase();
        let is_self_assigned = matches!(self.address, IpAddr::V4(it) if it.is_link_local());
        [VIRTUAL.iter().any(|it| name.starts_with(it)), is_self_assigned, self.address.is_ipv6()]
    }
}

#[derive(Debug, PartialEq)]
pub struct Addresses {
    /// For this machine's browser. Only on loopback does a page without HTTPS get the clipboard.
    pub own: String,
    /// For other machines, if there is a way in.
    pub room: Option<String>,
    pub notes: Vec<String>,
}

impl Addresses {
    pub fn new(bound: SocketAddr, interfaces: impl FnOnce() -> Vec<Interface>) -> Self {
        let url = |address: IpAddr| format!("http://{}/", SocketAddr::new(address, bound.port()));
        let open = |url: &str| format!("Other machines can open {url}");
        let own = match bound.ip() {
            IpAddr::V4(it) if it.is_unspecified() => url(Ipv4Addr::LOCALHOST.into()),
            IpAddr::V6(it) if it.is_unspecified() => url(Ipv6Addr::LOCALHOST.into()),
            address => {
                let room = (!address.is_loopback()).then(|| url(address));
                let notes = room.iter().map(|url| open(url)).collect();
                return Self { own: url(address), room, notes };
            }
        };
        let mut ways = interfaces();
        ways.retain(|it| it.serves(bound.ip()));
        ways.sort_by_key(Interface::rank);
        let named = |it: &Interface| format!("{} ({})", url(it.address), it.name);
        let notes = match &ways[..] {
            [] => vec!["This machine is on no network, so no other can reach it. Join one, and start again.".into()],
            [only] => vec![open(&named(only))],
            [best, others @ ..] => vec![
                open(&named(best)),
                format!(
                    "If the room is on another network, give --host its address: {}",
                    Vec::from_iter(others.iter().map(|it| format!("{} ({})", it.address, it.name))).join(", ")
                ),
            ],
        };
        Self { own, room: ways.first().map(|it| url(it.address)), notes }
    }

    /// A proxy's address, if there is one, is the way in.
    pub fn behind(self, proxy: Option<String>) -> Self {
        let Some(url) = proxy else { return self };
        Self { notes: vec![format!("Other machines can open {url}")], room: Some(url), ..self }
    }

    /// Tells the page the room's address, which `www/engine/links.ts` puts into what is shared.
    pub fn tell_page(&self, index: &str) -> String {
        let Some(room) = &self.room else { return index.to_owned() };
        index.replacen("</title>", &format!("</title>\n<meta name=\"room\" content=\"{room}\">"), 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Made-up interfaces, as `name=address`. One whose name ends with `!` is down.
    fn addresses(bound: &str, interfaces: &str) -> Addresses {
        let interface = |text: &str| {
            let (name, address) = text.split_once('=').unwrap();
            Interface {
                name: name.into(),
                address: address.parse().unwrap(),
                is_up: !name.ends_with('!'),
            }
        };
        Addresses::new(bound.parse().unwrap(), || interfaces.split(' ').map(interface).collect())
    }

    #[test]
    fn the_room_gets_a_real_interface_that_is_up() {
        let laptop = "lo=127.0.0.1 docker0=172.17.0.1 eth0!=192.0.2.9 utun3=100.64.0.7 \
                      wlan0=2001:db8::5 wlan0=192.0.2.5";
        let found = addresses("0.0.0.0:8437", laptop);
        assert_eq!(found.own, "http://127.0.0.1:8437/");
        assert_eq!(found.room.unwrap(), "http://192.0.2.5:8437/");
        assert!(found.notes[1].ends_with(": 172.17.0.1 (docker0), 100.64.0.7 (utun3)"));
    }

    #[test]
    fn ipv6_is_offered_only_where_it_is_served_and_can_be_typed() {
        let interfaces = "lo=::1 en0=fe80::1 en0=2001:db8::5";
        assert_eq!(addresses("[::]:80", interfaces).room.unwrap(), "http://[2001:db8::5]:80/");
        let unreachable = addresses("0.0.0.0:80", interfaces);
        assert!(unreachable.room.is_none() && unreachable.notes[0].contains("no network"));
    }

    #[test]
    fn a_named_host_is_taken_as_it_is() {
        let named = addresses("198.51.100.4:80", "en0=192.0.2.5");
        assert_eq!([named.room.unwrap(), named.own], ["http://198.51.100.4:80/"; 2]);
        let private = addresses("127.0.0.1:80", "en0=192.0.2.5");
        assert!(private.room.is_none() && private.notes.is_empty());
    }

    #[test]
    fn the_page_is_told_only_if_there_is_a_room() {
        let index = include_str!("../../index.html");
        let told = addresses("0.0.0.0:80", "en0=192.0.2.5").tell_page(index);
        assert!(told.contains(r#"<meta name="room" content="http://192.0.2.5:80/">"#));
        assert_eq!(addresses("127.0.0.1:80", "en0=192.0.2.5").tell_page(index), index);
    }

    #[test]
    fn the_system_lists_loopback_as_up() {
        assert!(interfaces().iter().any(|it| it.address.is_loopback() && it.is_up));
    }
}
