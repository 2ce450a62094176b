#pragma once

#include <memory>
#include <span>
#include <vector>

#include "gwn/geometry.h"

namespace soapwire::gwn {

/// A fixed set of rectangles that can be searched by place. Copies share their tree.
class BoxIndex {
public:
    explicit BoxIndex(std::span<const Box2> boxes = {});

    /// The positions of the rectangles that meet `box`, edges included.
    std::vector<std::size_t> overlapping(const Box2& box) const;

private:
    struct Tree;
    std::shared_ptr<const Tree> tree_;
};

}  // namespace soapwire::gwn
