#include "modeling/network/join.h"
#include "modeling/render/slice_picture.h"
#include "modeling/render/volume_picture.h"
#include "tests/support/shapes.h"
#include "tests/support/test.h"

namespace soapwire::test {
namespace {

float luminance(const Colour& colour) {
    return (colour * Colour(0.2126F, 0.7152F, 0.0722F)).sum();
}

}  // namespace

class PicturesTest : public QObject {
    Q_OBJECT

private slots:
    void the_colour_map_grows_lighter_all_the_way() {
        for (int i = 0; i < 100; ++i) {
            QVERIFY(luminance(ramp_colour((i + 1) / 100.0)) > luminance(ramp_colour(i / 100.0)));
        }
    }

    void a_slice_shows_inside_and_outside_in_proportion() {
        const Solid solid = make_solid(join(l_prism()));
        const Image image = draw_slice(slice(solid, Grid::around(solid.bounds(), 90), 2, 0.5));
        const auto pixels = [&](double value) {
            int count = 0;
            for (int i = 0; i < image.width() * image.height(); ++i) {
                count += static_cast<int>(image.at(i % image.width(), i / image.width()).isApprox(ramp_colour(value)));
            }
            return static_cast<double>(count);
        };
        VERIFY_NEAR(pixels(1) / pixels(0), 3, 0.05);
    }

    void a_preview_lights_the_three_faces_of_a_cube_differently() {
        const Solid solid = make_solid(join(unit_cube()));
        const Image image = draw_volume(voxelize(solid, Grid::around(solid.bounds(), 40)));
        const float top = luminance(image.at(600, 200));
        const float left = luminance(image.at(450, 480));
        const float right = luminance(image.at(800, 480));
        QVERIFY(luminance(image.at(20, 20)) > 1.5F * top);
        QVERIFY(top > 1.1F * left && left > 1.1F * right && right > 0.05F);
    }
};

SOAPWIRE_SUITE(PicturesTest);

}  // namespace soapwire::test

#include "pictures_test.moc"
