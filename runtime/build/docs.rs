//! Reads what a doc comment says to the table: its forms, and lines such as `Needs: files, ticker.`

#[derive(Debug, Default, PartialEq)]
pub struct Labels {
    pub needs: Vec<String>,
    pub effects: Option<String>,
}

/// The texts in backticks, if the doc comment begins with one.
pub fn quoted_in_first_paragraph(lines: &[String]) -> Vec<String> {
    let paragraph: String = lines.iter().take_while(|line| !line.trim().is_empty()).cloned().collect();
    if !paragraph.trim_start().starts_with('`') {
        return Vec::new();
    }
    paragraph.split('`').skip(1).step_by(2).map(str::to_owned).collect()
}

/// A line that starts with one word and a colon is a label. A misspelt one must not pass for prose,
/// since the optimiser trusts a function that has no `Effects:`.
pub fn labels(lines: &[String]) -> Result<Labels, String> {
    let mut labels = Labels::default();
    for line in lines {
        let Some((label, rest)) = line.split_once(':') else { continue };
        let (label, rest) = (label.trim(), rest.trim().trim_end_matches('.'));
        if label.is_empty() || !label.chars().all(|letter| letter.is_ascii_alphabetic()) {
            continue;
        }
        match label {
            "Needs" if labels.needs.is_empty() => {
                labels.needs = rest.split(',').map(|word| word.trim().to_owned()).collect();
            }
            "Effects" if labels.effects.is_none() => labels.effects = Some(rest.to_owned()),
            "Needs" | "Effects" => return Err(format!("`{label}:` is given twice")),
            _ => return Err(format!("`{label}:` is no label. There are `Needs:` and `Effects:`")),
        }
    }
    Ok(labels)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines(comment: &str) -> Vec<String> {
        comment.lines().map(str::to_owned).collect()
    }

    #[test]
    fn forms_and_labels_are_read_and_prose_is_not() {
        let comment = lines(" `A x`,\n `B x`\n\n It has two: `C`.\n Effects: any.\n Needs: files, ticker.");
        assert_eq!(quoted_in_first_paragraph(&comment), ["A x", "B x"]);
        let (needs, effects) = (vec!["files".into(), "ticker".into()], Some("any".into()));
        assert_eq!(labels(&comment), Ok(Labels { needs, effects }));
    }

    #[test]
    fn an_unknown_or_repeated_label_is_refused() {
        for comment in [" Effect: any.", " effects: any.", " Need : files.", " Needs: a.\n Needs: b."] {
            assert!(labels(&lines(comment)).is_err(), "{comment}");
        }
    }
}
