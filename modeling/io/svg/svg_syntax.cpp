#include "modeling/io/svg/svg_syntax.h"

#include <fast_float/fast_float.h>

#include <map>
#include <numbers>

#include "modeling/common/messages.h"
#include "modeling/io/text/text.h"

namespace soapwire {

namespace {

constexpr double radians_in_degree = std::numbers::pi / 180;

class SvgScanner {
public:
    explicit SvgScanner(std::string_view text) : rest_(text) { skip(0); }

    std::string_view rest() const { return rest_; }
    bool at_number() const { return rest_.find_first_of("0123456789+-.") == 0; }

    /// Skips `count` characters, and the blanks and commas after them.
    void skip(std::size_t count) {
        rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\n\r\f,", count), rest_.size()));
    }

    double number() {
        double value = 0;
        const char* const first = rest_.data() + (rest_.starts_with('+') ? 1 : 0);
        const auto [end, error] = fast_float::from_chars(first, rest_.data() + rest_.size(), value);
        if (error != std::errc() || !(std::abs(value) <= largest_number)) {
            fail("a finite number");
        }
        skip(end - rest_.data());
        return value;
    }

    Vec2 point() {
        const double x = number();
        return {x, number()};
    }

    /// Reads a flag of an arc: one digit, which needs no blank after it.
    bool flag() {
        if (rest_.find_first_of("01") != 0) {
            fail("an arc's flag, 0 or 1");
        }
        const bool value = rest_.front() == '1';
        skip(1);
        return value;
    }

    [[noreturn]] void fail(std::string_view what) const {
        throw Error(fmt::format("expected {}, found {}", what, rest_.empty() ? "its end" : quoted_word(rest_)));
    }

private:
    std::string_view rest_;
};

class SvgPath {
public:
    explicit SvgPath(std::string_view text) : scanner_(text) {}

    PlanarCurves read() && {
        for (char command = 0; !scanner_.rest().empty();) {
            if (command == 0 && scanner_.rest().find_first_of("Mm") != 0) {
                scanner_.fail("a move to start the path");
            }
            if (scanner_.rest().find_first_of("MmZzLlHhVvCcSsQqTtAa") == 0) {
                command = scanner_.rest().front();
                scanner_.skip(1);
            } else if (!scanner_.at_number() || (command | ' ') == 'z') {
                scanner_.fail("a command of a path");
            }
            draw(static_cast<char>(command | ' '), command >= 'a' ? pen_ : Vec2::Zero());
            // The points that follow a move are lines.
            command = command == 'M' ? 'L' : (command == 'm' ? 'l' : command);
        }
        return std::move(curves_);
    }

private:
    void draw(char command, Vec2 base) {
        const std::size_t smooth = command == 's' ? 4 : 3;
        const Vec2 mirrored = last_size_ == smooth ? Vec2(2 * pen_ - curves_.back().points[smooth - 2]) : pen_;
        last_size_ = 0;
        if (command == 'm') {
            start_ = pen_ = base + scanner_.point();
        } else if (command == 'z') {
            add({{pen_, start_}});
        } else if (command == 'h' || command == 'v') {
            Vec2 end = pen_;
            end[command == 'h' ? 0 : 1] = base[command == 'h' ? 0 : 1] + scanner_.number();
            add({{pen_, end}});
        } else if (command == 'a') {
            const Vec2 radii = scanner_.point().cwiseAbs();
            const double tilt = scanner_.number() * radians_in_degree;
            const bool is_large = scanner_.flag();
            const bool is_positive = scanner_.flag();
            add_arc(radii, tilt, is_large, is_positive, base + scanner_.point());
        } else {
            gwn::PlanarCurve curve{{pen_}};
            if (command == 's' || command == 't') {
                curve.points.push_back(mirrored);
            }
            last_size_ = command == 'l' ? 2 : (command == 'c' || command == 's' ? 4 : 3);
            while (curve.points.size() < last_size_) {
                curve.points.emplace_back(base + scanner_.point());
            }
            add(std::move(curve));
        }
    }

    void add(gwn::PlanarCurve curve) {
        pen_ = curve.points.back();
        if (curve.points.size() > 2 || curve.points.front() != pen_) {
            curves_.push_back(std::move(curve));
        }
    }

    /// Adds an elliptical arc, computed in the frame in which the ellipse is the unit circle. Radii too small to reach
    /// `end` are scaled up until they do.
    void add_arc(const Vec2& radii, double tilt, bool is_large, bool is_positive, const Vec2& end) {
        Eigen::Matrix2d frame = Eigen::Rotation2Dd(tilt).toRotationMatrix() * radii.asDiagonal();
        Vec2 half = frame.inverse() * (end - pen_) / 2;
        if (!(half.norm() > 0) || !std::isfinite(half.norm())) {
            add({{pen_, end}});
            return;
        }
        const double growth = std::max(half.norm(), 1.0);
        frame *= growth;
        half /= growth;
        // A root would turn the rounding of a half ellipse's chord into 1e-8.
        const double height = half.norm() > 1 - 1e-15 ? 0 : std::sqrt(1 - half.squaredNorm());
        const Vec2 from = -half - (is_large != is_positive ? height : -height) * half.unitOrthogonal();
        const double lesser = 2 * std::atan2(half.norm(), height);
        const double sweep = (is_large ? 2 * std::numbers::pi - lesser : lesser) * (is_positive ? 1 : -1);
        const int parts = std::max(1, static_cast<int>(std::ceil(std::abs(sweep) / (std::numbers::pi / 2) - 1e-9)));
        const double weight = std::cos(sweep / parts / 2);
        const Vec2 start = pen_;
        const auto at = [&](double steps, double reach) -> Vec2 {
            return start + frame * (reach * (Eigen::Rotation2Dd(sweep * steps / parts) * from) - from);
        };
        for (int i = 1; i <= parts; ++i) {
            add({{pen_, at(i - 0.5, 1 / weight), i < parts ? at(i, 1) : end}, weight});
        }
    }

    SvgScanner scanner_;
    PlanarCurves curves_;
    Vec2 pen_ = Vec2::Zero();
    Vec2 start_ = Vec2::Zero();
    /// How many control points the last command's curve had, if it was a Bézier curve.
    std::size_t last_size_ = 0;
};

Eigen::Affine2d one_svg_transform(std::string_view name, const std::vector<double>& given) {
    Eigen::Affine2d result = Eigen::Affine2d::Identity();
    const std::size_t count = given.size();
    if (name == "matrix" && count == 6) {
        result.affine() = Eigen::Matrix<double, 2, 3>(given.data());
    } else if (name == "translate" && (count == 1 || count == 2)) {
        result.translate(Vec2(given[0], count == 2 ? given[1] : 0));
    } else if (name == "scale" && (count == 1 || count == 2)) {
        result.scale(Vec2(given.front(), given.back()));
    } else if (name == "rotate" && (count == 1 || count == 3)) {
        const Vec2 centre = count == 3 ? Vec2(given[1], given[2]) : Vec2::Zero();
        result.translate(centre).rotate(given[0] * radians_in_degree).translate(-centre);
    } else if ((name == "skewX" || name == "skewY") && count == 1) {
        (name == "skewX" ? result(0, 1) : result(1, 0)) = std::tan(given[0] * radians_in_degree);
    } else {
        throw Error(fmt::format("{} with {} is no transform", quoted_word(name), counted(count, "number")));
    }
    return result;
}

}  // namespace

PlanarCurves parse_svg_path(std::string_view text) {
    return text == "none" ? PlanarCurves() : SvgPath(text).read();
}

Eigen::Affine2d parse_svg_transform(std::string_view text) {
    Eigen::Affine2d result = Eigen::Affine2d::Identity();
    for (SvgScanner scanner(text); !scanner.rest().empty() && scanner.rest() != "none";) {
        const std::string_view rest = scanner.rest();
        const std::size_t open = rest.find('(');
        const std::size_t close = rest.find(')', open);
        if (close == std::string_view::npos) {
            scanner.fail("a transform, as in scale(2)");
        }
        result = result * one_svg_transform(rest.substr(0, rest.find_first_of("( \t\n")),
                                            parse_svg_numbers(rest.substr(open + 1, close - open - 1)));
        scanner.skip(close + 1);
    }
    return result;
}

std::vector<double> parse_svg_numbers(std::string_view text) {
    std::vector<double> numbers;
    for (SvgScanner scanner(text); !scanner.rest().empty();) {
        numbers.push_back(scanner.number());
    }
    return numbers;
}

double parse_svg_length(std::string_view text, double whole) {
    const std::map<std::string, double> units{{"", 1},           {"px", 1},       {"in", 96}, {"cm", 96 / 2.54},
                                              {"mm", 96 / 25.4}, {"pt", 4.0 / 3}, {"pc", 16}, {"%", whole / 100}};
    SvgScanner scanner(text);
    const double value = scanner.number();
    const auto unit = units.find(lower_case(scanner.rest().substr(0, scanner.rest().find_last_not_of(' ') + 1)));
    if (unit == units.end() || !std::isfinite(unit->second)) {
        throw Error(fmt::format("the length {} has no size in user units here", quoted_word(text)));
    }
    return value * unit->second;
}

}  // namespace soapwire
