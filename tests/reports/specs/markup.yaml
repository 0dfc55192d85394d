source: "<script>alert(1)</script> \\input{/etc/hostname} $x$ a|b `tick` \e[31m \a \u202e"
note: "1. ![i](http://example.org/i.png) </style> 50% #1 & ~ ^^5c _a_ **b** }{ -- Erdős, κ ≥ 1, ℤ, 数学, Ж, 🙂, é and e\u0301"
show: 1 < 2
