//! Pan and zoom.

use super::Point;

const MOST_ZOOM: f64 = 16.0;

/// Maps the stage as it is laid out to the stage as it is seen.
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
    pub fn project(&self, point: Point) -> Point {
        point * self.zoom + self.shift
    }

    /// The network always reaches the middle of the stage, so it cannot be lost.
    pub fn pan(&mut self, by: Point, stage: Point) {
        let middle = stage * 0.5;
        self.shift = (self.shift + by).within(middle - stage * self.zoom, middle);
    }

    /// Whatever is seen at `anchor` stays there.
    pub fn zoom_by(&mut self, factor: f64, anchor: Point, stage: Point) {
        let zoom = (self.zoom * factor).clamp(1.0, MOST_ZOOM);
        let by = (anchor - self.shift) * (1.0 - zoom / self.zoom);
        self.zoom = zoom;
        self.pan(by, stage);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zooming_keeps_the_point_under_the_pointer() {
        let (mut camera, stage) = (Camera::default(), Point::new(800.0, 400.0));
        camera.pan(Point::new(30.0, -10.0), stage);
        camera.zoom_by(2.0, Point::new(130.0, 90.0), stage);
        assert_eq!(camera.project(Point::new(100.0, 100.0)), Point::new(130.0, 90.0));
        assert_eq!(camera.project(Point::new(110.0, 100.0)), Point::new(150.0, 90.0));
    }
}
