//! Pan and zoom.

use super::Point;
use super::plan::Area;

const MOST_ZOOM: f64 = 16.0;

/// Which part of a view is on the stage. It is kept in shares of the stage, so that it holds when
/// the stage changes its size.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Camera {
    pub zoom: f64,
    shift: Point,
}

impl Default for Camera {
    fn default() -> Self {
        Self { zoom: 1.0, shift: Point::default() }
    }
}

impl Camera {
    /// Has `point` of the unzoomed view in the middle of the stage.
    pub fn looking_at(point: Point, zoom: f64, stage: Point) -> Self {
        let zoom = zoom.clamp(1.0, MOST_ZOOM);
        Self { zoom, shift: shares(stage * 0.5 - point * zoom, stage) }
    }

    /// Where the whole view lies. A view is laid out for this, so zooming in reveals detail.
    pub fn area(&self, stage: Point) -> Area {
        let corner = Area { corner: Point::default(), size: stage }.at(self.shift);
        Area { corner, size: stage * self.zoom }
    }

    /// The view always reaches the middle of the stage, so it cannot be lost.
    pub fn pan(&mut self, by: Point, stage: Point) {
        let (middle, zoom) = (Point::new(0.5, 0.5), Point::new(self.zoom, self.zoom));
        self.shift = (self.shift + shares(by, stage)).within(middle - zoom, middle);
    }

    /// Whatever is seen at `anchor` stays there.
    pub fn zoom_by(&mut self, factor: f64, anchor: Point, stage: Point) {
        let zoom = (self.zoom * factor).clamp(1.0, MOST_ZOOM);
        let by = (anchor - self.area(stage).corner) * (1.0 - zoom / self.zoom);
        self.zoom = zoom;
        self.pan(by, stage);
    }
}

pub fn shares(point: Point, of: Point) -> Point {
    Point::new(point.x / of.x.max(1.0), point.y / of.y.max(1.0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zooming_keeps_the_point_under_the_pointer() {
        let (mut camera, stage) = (Camera::default(), Point::new(512.0, 256.0));
        camera.pan(Point::new(32.0, -8.0), stage);
        camera.zoom_by(2.0, Point::new(160.0, 120.0), stage);
        assert_eq!(camera.area(stage).at(Point::new(0.25, 0.5)), Point::new(160.0, 120.0));
        assert_eq!(camera.area(stage).size, Point::new(1024.0, 512.0));
    }
}
