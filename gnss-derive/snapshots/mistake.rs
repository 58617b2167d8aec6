struct Height {
    #[frame(wire = i24, scael = 0.01)]
    height: f64,
}
