package dev.sigmax.view;

import java.util.List;

/** A value that shows itself as a sequence of views. */
public interface Displayable {
    /** What to show, from top to bottom. */
    List<View> views();
}
