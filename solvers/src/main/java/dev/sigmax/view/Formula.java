package dev.sigmax.view;

/**
 * Mathematics, with a caption in plain words.
 *
 * @param latex the formula without dollar signs; users' text inside it is already escaped
 * @param text the same in Unicode, for a terminal
 */
public record Formula(String latex, String text, String caption) implements View {
    @Override
    public String toString() {
        return caption.isEmpty() ? text : text + "\n" + caption;
    }
}
