cebam: 1
method: rmpi
failures:
  propagating: [Content, Timing]
  stopping: [Timeout]
activities:
  query:
    correct: {Content: 1e-4, Content+Timing: 1e-6, Timeout: 1e-3}
    otherwise: {same: 0.99, Timeout: 0.005}
components:
  Shop:
    requires: fetch
    provides:
      search:
        loop: {over: items, do: {call: fetch}}
  Store:
    provides:
      fetch:
        retry: {count: 1, on: Timeout, do: query}
system:
  shop: {component: Shop, connect: {fetch: store}}
  store: Store
usage:
  visitors: {weight: 0.9, call: shop.search, loops: {items: 3}}
  robots: {weight: 0.1, call: shop.search, loops: {items: {distribution: {10: 0.5, 100: 0.5}}}}
