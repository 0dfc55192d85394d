for: x >= 1
show: x <script> $y
