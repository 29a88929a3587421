//! Longitude and latitude to metres.

use crate::math::geometry::Point;

/// The Earth's mean radius, in metres.
const RADIUS: f64 = 6_371_008.8;

/// A stereographic projection, with north up. Its scale is within 0.1% up to 400 km from its
/// centre, and it has no seam at the date line.
pub struct Projection {
    longitude: f64,
    /// The sine and cosine of the centre's latitude.
    latitude: (f64, f64),
}

pub fn is_on_earth(place: Point) -> bool {
    place.x.abs() <= 360.0 && place.y.abs() <= 90.0
}

impl Projection {
    /// Centred among places whose x is a longitude and whose y is a latitude.
    pub fn around(places: impl Iterator<Item = Point>) -> Self {
        let (mut level, mut height) = (Point::default(), 0.0);
        for place in places {
            let (sin, cos) = libm::sincos(place.y.to_radians());
            level += Point::polar(cos, place.x.to_radians());
            height += sin;
        }
        let latitude = libm::sincos(libm::atan2(height, level.length()));
        Self { longitude: libm::atan2(level.y, level.x), latitude }
    }

    pub fn metres(&self, place: Point) -> Point {
        let ((sin, cos), (sin_0, cos_0)) = (libm::sincos(place.y.to_radians()), self.latitude);
        let (east, ahead) = libm::sincos(place.x.to_radians() - self.longitude);
        // The floor keeps the far side of the Earth finite.
        let scale = 2.0 * RADIUS / (1.0 + sin_0 * sin + cos_0 * cos * ahead).max(0.01);
        Point::new(cos * east, sin_0 * cos * ahead - cos_0 * sin) * scale
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    #[test]
    fn a_thousandth_of_a_degree_is_111_m_north_and_half_that_east_at_60_degrees() {
        let places = [(179.9995, 60.0), (-179.9995, 60.0), (179.9995, 60.001)];
        let places = places.map(|(x, y)| Point::new(x, y));
        let projection = Projection::around(places.into_iter());
        let [here, east, north] = places.map(|place| projection.metres(place));
        assert_close((east - here).x, 55.6, 0.01);
        assert_close((north - here).y, -111.2, 0.01);
    }
}
