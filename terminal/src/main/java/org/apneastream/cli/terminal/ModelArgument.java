package org.apneastream.cli.terminal;

import java.nio.file.Files;
import java.nio.file.Path;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.files.FileContent;
import org.apneastream.signal.models.BadModelException;
import org.apneastream.signal.models.Model;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an argument that is a shipped model's name or a model file. */
public final class ModelArgument implements ITypeConverter<Model> {
  @Override
  public Model convert(String text) {
    try {
      return read(text);
    } catch (BadFileException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }

  public static Model read(String text) throws BadFileException {
    if (Model.SHIPPED.contains(text)) {
      return Model.shipped(text);
    }
    Path file = Path.of(text);
    if (!Files.exists(file)) {
      throw new BadFileException(
          file, "no such model file; the shipped models are " + String.join(", ", Model.SHIPPED));
    }
    try {
      return Model.parse(FileContent.text(file));
    } catch (BadModelException e) {
      throw new BadFileException(file, String.valueOf(e.getMessage()));
    }
  }
}
