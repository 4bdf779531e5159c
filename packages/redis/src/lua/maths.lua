-- Mirrors core's maths.ts.
local SAFE = import 'constants'

-- Each of these is a call into C, so the steps that every allowed call takes compare by hand.
local floor, min, max = math.floor, math.min, math.max

-- left * right / divisor rounded down, and the remainder: exact even where the product passes 2^53.
local function scale(left, right, divisor)
  local product = left * right
  if product <= SAFE then
    local quotient = floor(product / divisor)
    return quotient, product - quotient * divisor
  end
  local part, quotient, remainder, rest = math.fmod(left, divisor), 0, 0, right
  for power = 52, 0, -1 do
    quotient = quotient * 2
    if remainder >= divisor - remainder then
      remainder, quotient = remainder - (divisor - remainder), quotient + 1
    else
      remainder = remainder * 2
    end
    if rest >= 2 ^ power then
      rest = rest - 2 ^ power
      if remainder >= divisor - part then
        remainder, quotient = remainder - (divisor - part), quotient + 1
      else
        remainder = remainder + part
      end
    end
  end
  return (left - part) / divisor * right + quotient, remainder
end

local function floorTo(time, step) return floor(time / step) * step end

export(floor, min, max, scale, floorTo)
