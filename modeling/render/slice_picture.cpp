#include "modeling/render/slice_picture.h"

#include <algorithm>
#include <cmath>

#include "modeling/render/text_renderer.h"

namespace soapwire {
namespace {

/// A coarse slice is enlarged by a whole factor to about this many pixels.
constexpr int least_plot_side = 720;
constexpr int left_margin = 96;
constexpr int top_margin = 64;
constexpr int right_margin = 190;
constexpr int bottom_margin = 72;
constexpr int least_legend_height = 240;

/// Returns about `count` round values between `low` and `high`, for the ticks of an axis.
std::vector<double> round_values(double low, double high, double count) {
    const double rough = (high - low) / std::max(count, 1.5);
    const double decade = std::pow(10, std::floor(std::log10(rough)));
    const double step = decade * (rough > 5 * decade ? 10 : rough > 2 * decade ? 5 : 2);
    std::vector<double> values;
    const double first = std::ceil(low / step - 1e-9);
    for (int i = 0; (first + i) * step <= high + 1e-9 * step && i < 4 * count; ++i) {
        values.push_back((first + i) * step + 0.0);
    }
    return values;
}

class SlicePlot {
public:
    explicit SlicePlot(const Slice& slice)
        : slice_(slice),
          // Looking along x, z runs across and y up, as y does when looking along z.
          across_(slice.axis == 0 ? 2 : 0),
          up_(slice.axis == 1 ? 2 : 1),
          zoom_(std::max(1, least_plot_side / std::max(slice.grid.shape[across_], slice.grid.shape[up_]))),
          width_(zoom_ * slice.grid.shape[across_]),
          height_(zoom_ * slice.grid.shape[up_]),
          legend_height_(std::clamp(height_ - 60, least_legend_height, 2 * least_legend_height)),
          image_(left_margin + std::max(width_, 200) + right_margin,
                 top_margin + std::max(height_, legend_height_ + 40) + bottom_margin, srgb(0xffffff)) {
        const Vec2 range = colour_range(slice);
        low_ = range[0];
        high_ = range[1];
    }

    Image draw() && {
        draw_values();
        draw_contour();
        draw_axes();
        draw_legend();
        const std::string title =
            slice_.is_planar ? "Winding number"
                             : fmt::format("Winding number at {} = {:.6g}", "xyz"[slice_.axis], slice_.at + 0.0);
        draw_text(image_, left_margin, top_margin / 2, title, {20, ink_});
        return std::move(image_);
    }

private:
    double value(int x, int y) const {
        const int column = x / zoom_;
        const int row = (slice_.is_planar ? y : height_ - 1 - y) / zoom_;
        return across_ < up_ ? slice_.value(column, row) : slice_.value(row, column);
    }

    Colour colour(double winding_number) const { return ramp_colour((winding_number - low_) / (high_ - low_)); }

    void draw_values() {
        for (int y = 0; y < height_; ++y) {
            for (int x = 0; x < width_; ++x) {
                image_.at(left_margin + x, top_margin + y) = colour(value(x, y));
            }
        }
    }

    /// Draws the 0.5 contour as a round dot between each two neighbouring pixels of which just one is inside.
    void draw_contour() {
        const auto dab = [&](double x, double y) {
            for (int k = 0; k < 25; ++k) {
                const int column = static_cast<int>(x) + k % 5 - 2;
                const int row = static_cast<int>(y) + k / 5 - 2;
                const auto coverage = static_cast<float>(1.5 - std::hypot(column - x, row - y));
                image_.blend(left_margin + column, top_margin + row, contour_, coverage);
            }
        };
        for (int y = 0; y < height_; ++y) {
            for (int x = 0; x < width_; ++x) {
                const bool inside = gwn::is_inside(value(x, y));
                if (x + 1 < width_ && gwn::is_inside(value(x + 1, y)) != inside) {
                    dab(x + 0.5, y);
                }
                if (y + 1 < height_ && gwn::is_inside(value(x, y + 1)) != inside) {
                    dab(x, y + 0.5);
                }
            }
        }
    }

    void draw_axes() {
        const Box3 box = slice_.grid.bounds();
        const double pixels = zoom_ / slice_.grid.voxel_size;
        const int bottom = top_margin + height_;
        for (const double mark : round_values(box.min()[across_], box.max()[across_], width_ / 90.0)) {
            const int x = left_margin + static_cast<int>((mark - box.min()[across_]) * pixels);
            image_.fill(x, bottom, 1, 6, faint_);
            draw_text(image_, x, bottom + 18, fmt::format("{:.9g}", mark), {13, faint_, Align::centre});
        }
        for (const double mark : round_values(box.min()[up_], box.max()[up_], height_ / 70.0)) {
            const int rise = static_cast<int>((mark - box.min()[up_]) * pixels);
            const int y = slice_.is_planar ? top_margin + rise : bottom - 1 - rise;
            image_.fill(left_margin - 6, y, 6, 1, faint_);
            draw_text(image_, left_margin - 10, y, fmt::format("{:.9g}", mark), {13, faint_, Align::right});
        }
        const std::string_view names = "xyz";
        draw_text(image_, left_margin + width_ / 2, bottom + 44, names.substr(across_, 1), {16, ink_, Align::centre});
        draw_text(image_, 18, top_margin + height_ / 2, names.substr(up_, 1), {16, ink_, Align::centre});
    }

    void draw_legend() {
        constexpr int bar = 20;
        const int left = image_.width() - right_margin + 32;
        const auto height_of = [&](double mark) {
            return top_margin + static_cast<int>(std::lround((high_ - mark) / (high_ - low_) * (legend_height_ - 1)));
        };
        for (int y = 0; y < legend_height_; ++y) {
            image_.fill(left, top_margin + y, bar, 1, ramp_colour(1 - y / (legend_height_ - 1.0)));
        }
        const double step = std::max(0.25, std::exp2(std::ceil(std::log2((high_ - low_) / 8))));
        for (int i = static_cast<int>(std::ceil(low_ / step)); i * step <= high_; ++i) {
            image_.fill(left + bar, height_of(i * step), 5, 1, faint_);
            draw_text(image_, left + bar + 9, height_of(i * step), fmt::format("{:g}", i * step), {13, faint_});
        }
        image_.fill(left, height_of(0.5) - 1, bar, 3, contour_);
        const int key = top_margin + legend_height_ + 30;
        image_.fill(left, key - 1, bar, 3, contour_);
        draw_text(image_, left + bar + 9, key, slice_.is_planar ? "0.5: the outline" : "0.5: the surface", {13, ink_});
    }

    const Colour ink_ = srgb(0x20242c);
    const Colour faint_ = srgb(0x555c68);
    const Colour contour_ = srgb(0xff4a3d);
    const Slice& slice_;
    int across_;
    int up_;
    int zoom_;
    int width_;
    int height_;
    int legend_height_;
    Image image_;
    double low_ = 0;
    double high_ = 1;
};

}  // namespace

Colour ramp_colour(double share) {
    const double t = std::clamp(share, 0.0, 1.0);
    return oklch(0.24 + 0.71 * t, 0.085 + 0.035 * t, 285 - 185 * t);
}

Vec2 colour_range(const Slice& slice) {
    const auto [least, most] = std::ranges::minmax(slice.values);
    return {std::min(0.0, std::floor(4 * least + 0.05) / 4), std::max(1.0, std::ceil(4 * most - 0.05) / 4)};
}

Image draw_slice(const Slice& slice) {
    return SlicePlot(slice).draw();
}

Box3 slice_picture_bounds(const Box3& model, int axis) {
    // The margin is a share of the model's size.
    constexpr double picture_margin = 0.08;
    Box3 box = model;
    box.min()[axis] = box.max()[axis] = model.center()[axis];
    const double margin = picture_margin * box.sizes().maxCoeff();
    return {box.min().array() - margin, box.max().array() + margin};
}

}  // namespace soapwire
