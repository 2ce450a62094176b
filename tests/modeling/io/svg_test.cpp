#include "modeling/io/svg/svg.h"

#include <numbers>

#include "tests/support/test.h"

namespace soapwire::test {

namespace {

gwn::PlanarWinding outline_of(const std::string& csg, Warnings* warnings = nullptr) {
    Warnings unheard;
    const std::string text = "<?xml version='1.0'?>\n<svg width='9cm' viewBox='5 5 200 100'>\n" + csg + "</svg>";
    return gwn::PlanarWinding(read_svg(scratch_file("a.svg", text), warnings != nullptr ? *warnings : unheard));
}

/// The integral of the winding number of a closed outline.
double signed_area_of(const gwn::PlanarWinding& outline) {
    constexpr int side = 1500;
    const Vec2 step = outline.bounds().sizes() / side;
    std::vector<double> x(side);
    std::ranges::generate(x, [&, i = 0]() mutable { return outline.bounds().min().x() + (i++ + 0.5) * step.x(); });
    std::vector<double> values(side);
    double sum = 0;
    for (int j = 0; j < side; ++j) {
        outline.row(gwn::Ticks(x), outline.bounds().min().y() + (j + 0.5) * step.y(), values);
        sum = std::accumulate(values.begin(), values.end(), sum);
    }
    return outline.open_chains() == 0 ? sum * step.prod() : NAN;
}

}  // namespace

class SvgTest : public QObject {
    Q_OBJECT

private slots:
    void shapes_and_paths_enclose_their_areas() {
        constexpr double pi = std::numbers::pi;
        const std::vector<std::pair<std::string, double>> cases{
            {"<circle cx='3' r='2'/>", 4 * pi},
            {"<ellipse rx='1%' ry='0.25in'/>", 48 * pi},
            {"<rect x='1' width='4' height='3' rx='1'/>", 8 + pi},
            {"<polygon points='0,0 0,2 3,0'/>", -3},
            {"<path d='m1 1h2v3H1z'/>", 6},
            {"<path d='M0-1.5.5-1.5l0,1e0Z'/>", 0.25},
            {"<path d='M0 0Q1-3 2 0T4 0V1H0z'/>", 4},
            {"<path d='M0 0c0-1 1-1 1 0s1 1 1 0v2H0z'/>", 4},
            {"<path d='M1 0A1 1 0 1 0 0 1L0 0z'/>", -0.75 * pi},
            {"<path d='M1 0a1 1 0 01-1 1V0z'/>", 0.25 * pi},
            {"<path d='M0 0A.2 .1 90 0 1 0 4z'/>", pi},
            {"<g transform='rotate(30 1 1) scale(2,-3)'><circle r='1' transform='skewX(20)'/></g>", -6 * pi},
            {"<defs><circle id='c' r='1'/></defs><use href='#c'/><use xlink:href='#c' x='3'/>", 2 * pi},
            {"<svg width='4' height='9' viewBox='0 0 2 2'><rect width='100%' height='1'/></svg>", 8}};
        for (const auto& [csg, area] : cases) {
            QVERIFY2(std::abs(signed_area_of(outline_of(csg)) / area - 1) < 3e-3, csg.c_str());
        }
    }

    void coordinates_are_the_files_user_units() {
        const gwn::PlanarWinding line = outline_of("<line x2='2' transform='translate(10 20) matrix(0 1 -1 0 1 0)'/>");
        QVERIFY(line.bounds().isApprox({Vec2(11, 20), Vec2(11, 22)}));
        VERIFY_NEAR(line.winding_number({10, 21}), 0.25, 1e-15);
    }

    void what_is_skipped_is_counted() {
        Warnings warnings;
        outline_of("<text>A</text><circle r='1' clip-path='url(#a)'/><g style='display: none'><circle r='2'/></g>",
                   &warnings);
        QCOMPARE(warnings, (Warnings{"skipped 1 \"text\" element", "skipped 1 clip-path", "skipped 1 hidden element"}));
    }

    void declared_entities_are_expanded() {
        const auto read = [](const std::string& declarations, const std::string& csg) {
            Warnings warnings;
            const std::string text = "<!DOCTYPE svg [" + declarations + "]>\n<svg>\n" + csg + "</svg>";
            return gwn::PlanarWinding(read_svg(scratch_file("a.svg", text), warnings)).bounds();
        };
        const Box2 box = read(R"(<!-- <!ENTITY x '9'> --><!ENTITY line "<line x2='&x;' y2='&x;&x;'/>">
                                      <!ENTITY x '2'><!ENTITY off "font:'A';display:none">)",
                              "&line;<circle r='99' style='&off;'/><title>&amp;</title>");
        QVERIFY(box.isApprox({Vec2(0, 0), Vec2(2, 22)}));
        VERIFY_ERROR(read("<!ENTITY a SYSTEM 'b.svg'>", "&a;"), "a.svg:3: the entity \"a\" stands for another file");
        VERIFY_ERROR(read("<!ENTITY a '&a;'>", "&a;"), "refers to itself");
        std::string doubling = "<!ENTITY e0 ''>";
        for (int i = 0; i < 12; ++i) {
            doubling +=
                fmt::format("<!ENTITY e{} '{}'>", i + 1, fmt::join(std::vector(9, fmt::format("&e{};", i)), ""));
        }
        VERIFY_ERROR(read(doubling, "&e12;"), "64 MB");
    }

    void faults_are_named_with_their_lines() {
        VERIFY_ERROR(outline_of("\n<path d='M0 0L1'/>"), "a.svg:4: \"path\": expected a finite number");
        VERIFY_ERROR(outline_of("<circle r='1em'/>"), "1em");
        VERIFY_ERROR(outline_of("<g id='g'><use href='#g'/></g>"), "refers to itself");
        VERIFY_ERROR(outline_of("<use href='other.svg#g'/>"), "no element of this file");
        VERIFY_ERROR(outline_of("<g>"), "not valid XML");
        VERIFY_ERROR(outline_of(""), "no curves");
    }
};

SOAPWIRE_SUITE(SvgTest);

}  // namespace soapwire::test

#include "svg_test.moc"
