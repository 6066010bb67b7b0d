module example {
    requires io.regimevol;
}
